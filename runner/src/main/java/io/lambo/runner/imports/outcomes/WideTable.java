package io.lambo.runner.imports.outcomes;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.grid.Limits;
import io.lambo.runner.imports.rows.Cells;
import io.lambo.runner.imports.rows.ImportCost;
import io.lambo.runner.imports.rows.Layout;
import io.lambo.runner.imports.rows.ResultTable;
import io.lambo.runner.imports.sheets.ImportColumn;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Reads the outcomes of a table with a column for each solver. */
public final class WideTable {
  private final ResultTable table;
  private final Layout layout;
  private final ImportCost cost;

  public WideTable(ResultTable table) {
    this.table = table;
    layout = table.layout();
    cost = table.options().cost();
  }

  public List<Outcome> outcomes() throws IOException {
    List<Outcome> outcomes = new ArrayList<>();
    List<Integer> places = layout.solverColumns();
    table.forEach(
        row -> {
          SummaryRows.refuse(row);
          for (int place : places) {
            double amount = amount(row, place);
            outcomes.add(
                new Outcome(
                    table.key(row, layout.heading(place)),
                    row.position(),
                    Outcome.Claim.NONE,
                    Double.isNaN(amount) ? row.text(place) : "",
                    Map.of(cost.column(), amount),
                    "",
                    Double.NaN,
                    0,
                    row.cost(ImportColumn.LIMIT)));
          }
          Limits.checkRuns(outcomes.size());
        });
    return outcomes;
  }

  private double amount(Cells row, int place) {
    try {
      return row.costOrMark(place, cost.column());
    } catch (BadInput e) {
      throw Double.isNaN(row.numberOrNan(place))
          ? new BadInput(
              e.getMessage() + "; write a bare number for a success, and a word for a failure", e)
          : e;
    }
  }
}
