package io.lambo.runner.workflow.planning;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.grid.Grid;
import io.lambo.runner.grid.NamePatterns;
import io.lambo.runner.recording.versions.Subject;
import io.lambo.runner.text.Words;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * The user's reasons to begin new versions even though no input has changed.
 *
 * @param names the solvers and problems to run again; a name without options also stands for its
 *     variants in the grid
 * @param onOtherSettings whether changed settings begin new versions instead of being refused
 */
public record Redo(List<String> names, boolean onOtherSettings) {
  /** Asks for no new version, so that only changed inputs begin one. */
  public static final Redo NOTHING = new Redo(List.of(), false);

  /**
   * Returns the grid's solvers and problems that the names match. A name is tried as a solver
   * first, and as a problem only if no solver matches.
   */
  Set<Subject> among(Grid grid) {
    Set<Subject> named = new TreeSet<>();
    for (String word : names) {
      List<Subject> found = find(word.strip(), Subject.Kind.SOLVER, grid.solvers());
      if (found.isEmpty()) {
        found = find(word.strip(), Subject.Kind.PROBLEM, grid.sizes().keySet());
      }
      if (found.isEmpty()) {
        throw new BadInput(
            "--redo: '"
                + word
                + "' is not among this command's problems or its solvers ("
                + String.join(", ", grid.solvers())
                + "); add it to --solvers");
      }
      named.addAll(found);
    }
    return named;
  }

  private static List<Subject> find(String word, Subject.Kind kind, Collection<String> known) {
    List<String> variants =
        known.stream()
            .filter(name -> word.equalsIgnoreCase("all") || Words.stem(name).equalsIgnoreCase(word))
            .toList();
    try {
      return (variants.isEmpty()
              ? NamePatterns.resolve(kind.label(), List.of(word), known)
              : variants)
          .stream().map(name -> new Subject(kind, name)).toList();
    } catch (BadInput unknown) {
      return List.of();
    }
  }
}
