package io.lambo.runner.imports.checks;

import io.lambo.runner.imports.outcomes.Vocabulary;
import io.lambo.runner.imports.outcomes.WordList;
import io.lambo.runner.imports.rows.Cells;
import io.lambo.runner.imports.rows.ImportCost;
import io.lambo.runner.imports.rows.Layout;
import io.lambo.runner.imports.rows.ResultTable;
import io.lambo.runner.imports.sheets.ColumnChoice;
import io.lambo.runner.imports.sheets.ImportColumn;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Checks a table with a column for each solver, where any stray column would become a solver. */
final class SolverColumns {
  /** Words for what people put beside the solvers' columns. */
  private static final WordList OTHER_HEADING =
      new WordList(
          """
          note notes remark remarks comment comments description best optimum winner ratio speedup
          total mean average median category class group rows columns nonzeros nnz* constraints
          variables size memory nodes gap objective obj fval virtual*
          """);

  /** These words also occur within the names of solvers, so they count only as a whole heading. */
  private static final WordList OTHER_WHOLE_HEADING =
      new WordList("vbs oracle type source year opt min max f fstar fopt fmin fbest f0");

  private static final WordList COUNT_HEADING =
      new WordList(
          """
          it its iter iters niter niters iteration iterations nit nfev nf eval evals feval fevals
          evaluations calls
          """);
  private static final WordList TIME_HEADING = new WordList("*time seconds sec secs cpu");

  /** The kinds of cell in one column. */
  private static final class Contents {
    int rows;
    int numbers;
    int fractions;
    int truthValues;
    int failures;
    int remarks;
    String remark = "";

    void add(String text, double number) {
      rows++;
      truthValues += Vocabulary.truth(text, true).isPresent() ? 1 : 0;
      if (Double.isFinite(number) || Cells.isMeantAsNumber(text)) {
        numbers++;
        fractions += number == Math.rint(number) ? 0 : 1;
      } else if (Double.isInfinite(number)
          || Vocabulary.isFailure(text)
          || text.matches("[^\\p{L}]*|\\p{L}{1,2}")) {
        failures += text.isEmpty() ? 0 : 1;
      } else {
        remarks++;
        remark = text;
      }
    }
  }

  private SolverColumns() {}

  /** Unless the user lists the solvers, each column must look like one solver's costs. */
  static Optional<String> question(ResultTable table) throws IOException {
    if (!table.options().columns().solvers().isEmpty()) {
      return Optional.empty();
    }
    Layout layout = table.layout();
    Map<Integer, Contents> columns = new LinkedHashMap<>();
    layout.solverColumns().forEach(place -> columns.put(place, new Contents()));
    table.forEach(
        row ->
            columns.forEach(
                (place, contents) ->
                    contents.add(row.textIfReadable(place), row.numberOrNan(place))));
    boolean anyFraction = columns.values().stream().anyMatch(contents -> contents.fractions > 0);
    Map<String, String> doubts = new LinkedHashMap<>();
    columns.forEach(
        (place, contents) ->
            doubt(table.options().cost(), layout.heading(place), contents, anyFraction)
                .ifPresent(why -> doubts.put(layout.heading(place), why)));
    return doubts.isEmpty() ? Optional.empty() : Optional.of(wording(doubts));
  }

  /** Returns the reason why a column may be no solver, if there is one. */
  private static Optional<String> doubt(
      ImportCost cost, String heading, Contents contents, boolean anyFraction) {
    boolean timed = cost == ImportCost.SECONDS;
    int rows = contents.rows;
    if (rows == 0) {
      return Optional.empty();
    } else if (contents.remarks > 0 && contents.remarks >= contents.numbers) {
      return Optional.of("holds text such as '" + contents.remark + "'");
    } else if (contents.numbers + contents.failures + contents.remarks == 0) {
      return Optional.of("is empty");
    } else if (Vocabulary.namesOutcome(heading)
        || (rows > 1 && contents.truthValues == rows && (timed || contents.numbers == 0))) {
      return Optional.of("looks like outcomes, which count only as words in place of the costs");
    } else if ((timed ? COUNT_HEADING : TIME_HEADING).occursIn(heading)
        || (!timed && contents.fractions > 0)) {
      return Optional.of("looks like another cost than " + cost.label());
    } else if (Vocabulary.namesSize(heading)
        || (timed
            && anyFraction
            && rows > 1
            && contents.numbers == rows
            && contents.fractions == 0)) {
      return Optional.of("looks like sizes");
    }
    return OTHER_HEADING.occursIn(heading)
            || OTHER_WHOLE_HEADING.has(heading)
            || Vocabulary.namesReplicates(heading)
            || ImportColumn.of(heading).isPresent()
        ? Optional.of("has the name of something else")
        : Optional.empty();
  }

  private static String wording(Map<String, String> doubts) {
    List<String> replicates =
        doubts.keySet().stream().filter(Vocabulary::namesReplicates).limit(1).toList();
    List<String> others =
        doubts.keySet().stream().filter(heading -> !replicates.contains(heading)).toList();
    return "each further column would become a solver, but "
        + doubts.entrySet().stream()
            .map(each -> "'" + each.getKey() + "' " + each.getValue())
            .collect(Collectors.joining(", and "))
        + ". If "
        + (doubts.size() == 1 ? "it is no solver" : "they are no solvers")
        + ", give "
        + ((others.isEmpty() ? "" : ColumnChoice.ignoreFlag(others) + " ")
                + (replicates.isEmpty()
                    ? ""
                    : ColumnChoice.flag(ImportColumn.REPLICATE, replicates)))
            .strip()
        + ". Otherwise list all the solvers with --solver-columns, and their unit with --cost. If"
        + " each row is one run, name the solver and the cost with --columns";
  }
}
