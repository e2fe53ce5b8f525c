package io.lambo.runner.planning;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.grid.Grid;
import io.lambo.runner.grid.NamePatterns;
import io.lambo.runner.text.Words;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * What begins versions, beside a change of inputs.
 *
 * @param solvers the names that the user gave; one without options stands for its variants in the
 *     grid too
 * @param onOtherSettings whether other settings begin versions, where they are otherwise refused
 */
public record Redo(List<String> solvers, boolean onOtherSettings) {
  /** Nothing more begins a version. */
  public static final Redo NOTHING = new Redo(List.of(), false);

  /** Returns the solvers of a grid that are named. */
  Set<String> among(Grid grid) {
    Set<String> named = new TreeSet<>();
    for (String word : solvers) {
      List<String> same =
          grid.solvers().stream()
              .filter(
                  name ->
                      word.strip().equalsIgnoreCase("all")
                          || Words.stem(name).equalsIgnoreCase(word.strip()))
              .toList();
      try {
        named.addAll(
            same.isEmpty() ? NamePatterns.resolve("solver", List.of(word), grid.solvers()) : same);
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
}
