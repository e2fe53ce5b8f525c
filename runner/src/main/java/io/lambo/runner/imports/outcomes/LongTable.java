package io.lambo.runner.imports.outcomes;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.grid.Limits;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.imports.rows.Cells;
import io.lambo.runner.imports.rows.ImportOptions;
import io.lambo.runner.imports.rows.ImportedRow;
import io.lambo.runner.imports.rows.Layout;
import io.lambo.runner.imports.rows.ResultTable;
import io.lambo.runner.imports.rows.SuccessOptions;
import io.lambo.runner.imports.sheets.ImportColumn;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Reads the outcomes of a table with a row for each run. */
public final class LongTable {
  /** GAMS and its solvers write this for infinity, and no objective has such a minimum. */
  private static final double INFINITE_VALUE = 1e20;

  private final ResultTable table;
  private final Layout layout;
  private final boolean byValue;
  private final Map<Integer, Statuses> statuses = new LinkedHashMap<>();
  private final List<Outcome> outcomes = new ArrayList<>();

  private final Map<RunKey, Integer> repeats = new HashMap<>();

  public LongTable(ResultTable table) throws IOException {
    this.table = table;
    layout = table.layout();
    SuccessOptions options = table.options().success();
    byValue = options.byValue();
    for (int place : layout.places(ImportColumn.STATUS)) {
      statuses.put(
          place,
          new Statuses(options.words(), table.conventions().success(), layout.heading(place)));
    }
    table.forEach(this::read);
  }

  /** Returns an outcome for each row, in the order of the file. */
  public List<Outcome> outcomes() {
    return outcomes;
  }

  /** Returns how each status column was read. */
  public Collection<Statuses> statuses() {
    return statuses.values();
  }

  private void read(Cells row) {
    Map<ImportColumn, Double> costs = new EnumMap<>(ImportColumn.class);
    String fault = "";
    String word = statuses.keySet().stream().map(row::text).collect(Collectors.joining(" / "));
    if (word.matches("[ /]*") || Cells.isMeantAsNumber(word)) {
      SummaryRows.refuse(row);
    }
    for (ImportColumn column : ImportColumn.COSTS.stream().filter(layout::has).toList()) {
      try {
        costs.put(column, row.costOrMark(layout.place(column), column));
        ImportedRow.checkCalls(row, each -> costs.getOrDefault(each, Double.NaN));
      } catch (BadInput e) {
        costs.putIfAbsent(column, Double.NaN);
        fault = fault.isEmpty() ? String.valueOf(e.getMessage()) : fault;
      }
    }
    // Every status column is read, even after a failure, so that all its unknown words are found.
    long denials =
        statuses.entrySet().stream()
            .filter(each -> !each.getValue().isSolved(row.text(each.getKey())))
            .count();
    Outcome.Claim claim =
        statuses.isEmpty()
            ? Outcome.Claim.NONE
            : denials == 0 ? Outcome.Claim.SUCCESS : Outcome.Claim.FAILURE;
    double value =
        claim == Outcome.Claim.FAILURE && Vocabulary.deniesAPoint(word) ? Double.NaN : value(row);
    outcomes.add(
        new Outcome(
            numbered(table.key(row)),
            row.position(),
            claim,
            word,
            costs,
            fault,
            value,
            infeasibility(row, claim),
            row.cost(ImportColumn.LIMIT)));
    Limits.checkRuns(outcomes.size());
  }

  /** Gives each repeat the next replicate, if the user says that the rows are repeats. */
  private RunKey numbered(RunKey key) {
    if (table.options().rows() != ImportOptions.Rows.REPEATS
        || layout.has(ImportColumn.REPLICATE)) {
      return key;
    }
    return new RunKey(
        key.problem(), key.n(), key.form(), key.solver(), repeats.merge(key, 1, Integer::sum) - 1);
  }

  private double value(Cells row) {
    int place = layout.place(layout.scored());
    double value =
        byValue && Cells.isMeantAsNumber(row.text(place))
            ? row.number(place)
            : row.numberOrNan(place);
    if (!(Math.abs(value) < INFINITE_VALUE)) {
      return Double.NaN;
    }
    String sense = table.sense(row);
    if (sense.matches("|min\\w*")) {
      return value;
    } else if (sense.matches("max\\w*")) {
      return 0 - value;
    } else if (byValue) {
      throw row.refusal(
          ImportColumn.SENSE, "expected min or max, not '" + row.text(ImportColumn.SENSE) + "'");
    }
    return Double.NaN;
  }

  private double infeasibility(Cells row, Outcome.Claim claim) {
    return layout.places(ImportColumn.INFEASIBILITY).stream()
        .mapToDouble(
            place ->
                claim != Outcome.Claim.FAILURE && Cells.isMeantAsNumber(row.text(place))
                    ? row.number(place)
                    : row.numberOrNan(place))
        .filter(amount -> !Double.isNaN(amount))
        .map(Math::abs)
        .max()
        .orElse(0);
  }
}
