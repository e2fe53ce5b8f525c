package io.lambo.runner.imports;

import io.lambo.runner.imports.formats.ImportColumn;
import io.lambo.runner.text.Words;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/** One row of a file. NaN means that there is none; so does an iteration of -1. */
record ImportedRow(
    int position,
    int iteration,
    double f,
    double trueValue,
    double calls,
    double seconds,
    double values,
    double gradients,
    double products) {
  /** Makes one from its costs. Calls are the sum of the separate counts unless they are given. */
  static ImportedRow of(
      Cells cells, double f, double trueValue, ToDoubleFunction<ImportColumn> cost) {
    double[] counts = ImportColumn.COUNTS.stream().mapToDouble(cost).toArray();
    double sum =
        Arrays.stream(counts).allMatch(Double::isNaN)
            ? Double.NaN
            : Arrays.stream(counts).filter(count -> !Double.isNaN(count)).sum();
    double calls = cost.applyAsDouble(ImportColumn.CALLS);
    if (calls < sum) {
      throw cells.refusal(
          ImportColumn.CALLS,
          "it must be values + gradients + products, which is " + Words.number(sum) + " here");
    }
    double iteration = cost.applyAsDouble(ImportColumn.ITERATION);
    return new ImportedRow(
        cells.position(),
        Double.isNaN(iteration) ? -1 : (int) iteration,
        f,
        trueValue,
        Double.isNaN(calls) ? sum : calls,
        cost.applyAsDouble(ImportColumn.SECONDS),
        calls > sum ? Double.NaN : counts[0],
        counts[1],
        counts[2]);
  }

  double cost(ImportColumn column) {
    return column == ImportColumn.CALLS
        ? calls
        : column == ImportColumn.SECONDS ? seconds : iteration < 0 ? Double.NaN : iteration;
  }
}
