package io.lambo.runner.imports.rows;

import io.lambo.runner.imports.sheets.ImportColumn;
import io.lambo.runner.text.Words;
import java.util.function.ToDoubleFunction;

/** One row of a file. A number that the row lacks is NaN, and an iteration that it lacks is -1. */
public record ImportedRow(
    int position,
    int iteration,
    double f,
    double trueValue,
    double calls,
    double seconds,
    double values,
    double gradients,
    double products) {
  /** Makes a row from its costs. Calls are the sum of the separate counts unless they are given. */
  public static ImportedRow of(
      int position, double f, double trueValue, ToDoubleFunction<ImportColumn> cost) {
    double sum = sumOfCounts(cost);
    double calls = cost.applyAsDouble(ImportColumn.CALLS);
    double iteration = cost.applyAsDouble(ImportColumn.ITERATION);
    return new ImportedRow(
        position,
        Double.isNaN(iteration) ? -1 : (int) iteration,
        f,
        trueValue,
        Double.isNaN(calls) ? sum : calls,
        cost.applyAsDouble(ImportColumn.SECONDS),
        calls > sum ? Double.NaN : cost.applyAsDouble(ImportColumn.VALUES),
        cost.applyAsDouble(ImportColumn.GRADIENTS),
        cost.applyAsDouble(ImportColumn.PRODUCTS));
  }

  /** Refuses a row whose calls are fewer than its separate counts. */
  public static void checkCalls(Cells cells, ToDoubleFunction<ImportColumn> cost) {
    double sum = sumOfCounts(cost);
    if (cost.applyAsDouble(ImportColumn.CALLS) < sum) {
      throw cells.refusal(
          ImportColumn.CALLS,
          "it must be values + gradients + products, which is " + Words.number(sum) + " here");
    }
  }

  public double cost(ImportCost cost) {
    return switch (cost) {
      case SECONDS -> seconds;
      case CALLS -> calls;
      case VALUES -> values;
      case ITERATIONS -> iteration < 0 ? Double.NaN : iteration;
    };
  }

  /** Returns this row with another iteration number. */
  public ImportedRow at(int place) {
    return new ImportedRow(
        position, place, f, trueValue, calls, seconds, values, gradients, products);
  }

  /**
   * Returns a start to put before this row, with the given value and with 0 for each of the row's
   * costs.
   */
  public ImportedRow asStart(double value) {
    return new ImportedRow(
        position, 0, value, value, 0 * calls, 0 * seconds, 0 * values, 0 * gradients, 0 * products);
  }

  private static double sumOfCounts(ToDoubleFunction<ImportColumn> cost) {
    return ImportColumn.COUNTS.stream()
        .mapToDouble(cost)
        .filter(count -> !Double.isNaN(count))
        .reduce(Double::sum)
        .orElse(Double.NaN);
  }
}
