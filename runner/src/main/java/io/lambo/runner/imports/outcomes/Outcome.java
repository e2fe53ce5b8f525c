package io.lambo.runner.imports.outcomes;

import io.lambo.runner.grid.RunKey;
import io.lambo.runner.imports.rows.Cells;
import io.lambo.runner.imports.rows.ImportedRow;
import io.lambo.runner.imports.sheets.ImportColumn;
import java.util.Map;

/**
 * What a file says of one run, before it is judged.
 *
 * @param word the status, or what stands in place of a cost
 * @param costs the costs that the file has, which may be marks for a failure; see {@link
 *     Cells#costOrMark}
 * @param fault why a cost could not be read, which matters only if the run is a success
 * @param value the final value, negated if it was maximised, or NaN
 * @param infeasibility the largest of the run's infeasibilities, or 0
 * @param limit the run's own limit on the main cost, or NaN
 */
public record Outcome(
    RunKey key,
    int position,
    Claim claim,
    String word,
    Map<ImportColumn, Double> costs,
    String fault,
    double value,
    double infeasibility,
    double limit) {
  /** What the status says. */
  public enum Claim {
    SUCCESS,
    FAILURE,
    /** The file has no status. */
    NONE
  }

  /** Returns a cost, or NaN. */
  public double cost(ImportColumn column) {
    return costs.getOrDefault(column, Double.NaN);
  }

  /** Returns the outcome as a row to store, with NaN for each cost that is a mark for a failure. */
  ImportedRow row(double finalValue) {
    return ImportedRow.of(
        position,
        Double.NaN,
        finalValue,
        column -> cost(column) >= 0 && Double.isFinite(cost(column)) ? cost(column) : Double.NaN);
  }
}
