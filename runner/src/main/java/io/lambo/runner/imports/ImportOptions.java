package io.lambo.runner.imports;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.imports.formats.ImportColumn;
import io.lambo.runner.text.Words;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;

/**
 * What the user says of the files, since they cannot say it themselves.
 *
 * @param solver the name for files with no solver column, or empty
 * @param success more status words that mean solved; with any, no word is asked about
 * @param cost what the numbers of a wide table or a perprof-py file are: seconds, calls, values or
 *     iterations
 * @param prefix put before each problem's name
 */
public record ImportOptions(String solver, List<String> success, String cost, String prefix) {
  private static final Map<String, ImportColumn> COSTS =
      Map.of(
          "seconds",
          ImportColumn.SECONDS,
          "calls",
          ImportColumn.CALLS,
          "values",
          ImportColumn.VALUES,
          "iterations",
          ImportColumn.ITERATION);

  /** No hint. */
  public static final ImportOptions NONE = new ImportOptions("", List.of(), "seconds", "");

  /** Refuses a cost that is none of the four. */
  public ImportOptions {
    String typed = cost;
    ImportColumn column =
        ImportColumn.of(cost).filter(COSTS::containsValue).orElse(COSTS.get(cost));
    cost =
        COSTS.keySet().stream()
            .filter(name -> COSTS.get(name) == column)
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInput(
                        "--cost: " + Words.unknown("cost", typed, new TreeSet<>(COSTS.keySet()))));
  }

  ImportColumn costColumn() {
    return Objects.requireNonNull(COSTS.get(cost));
  }
}
