package io.lambo.runner.store;

import io.lambo.runner.experiment.BadInput;
import io.lambo.runner.experiment.Grid;
import io.lambo.runner.experiment.Names;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * The stored runs that a request may replace.
 *
 * @param solvers the names that the user gave; one without options stands for its variants in the
 *     grid too
 * @param whatIsStale whether runs that a change has made stale go unasked
 * @param watched earlier grids of the same command, whose runs it may then remove
 */
public record Redo(List<String> solvers, boolean whatIsStale, List<Grid> watched) {
  /** Replaces nothing. */
  public static final Redo NOTHING = new Redo(List.of(), false, List.of());

  /** Returns the solvers of a grid that are named. */
  Set<String> among(Grid grid) {
    Set<String> named = new TreeSet<>();
    for (String word : solvers) {
      List<String> same =
          grid.solvers().stream()
              .filter(
                  name ->
                      word.strip().equalsIgnoreCase("all")
                          || Names.stem(name).equalsIgnoreCase(word.strip()))
              .toList();
      try {
        named.addAll(
            same.isEmpty() ? Names.resolve("solver", List.of(word), grid.solvers()) : same);
      } catch (BadInput e) {
        throw new BadInput(
            "--redo: '"
                + word
                + "' is not among this command's solvers ("
                + String.join(", ", grid.solvers())
                + "); add it to --solvers",
            e);
      }
    }
    return named;
  }

  /** Whether a solver is named without options, so that all its stale variants may go. */
  boolean names(String stem) {
    return whatIsStale
        || solvers.stream()
            .map(String::strip)
            .anyMatch(word -> word.equalsIgnoreCase(stem) || word.equalsIgnoreCase("all"));
  }
}
