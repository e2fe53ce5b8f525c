package io.lambo.runner.solvers.scripts;

import io.lambo.runner.problems.Rounding;
import io.lambo.runner.solvers.scripts.process.Channel;
import io.lambo.solver.Objective;
import io.lambo.solver.arrays.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A Python problem that is a mean over samples. */
record ScriptBatches(ProblemCalls calls, int samples) implements Objective.FiniteSum {
  @Override
  public double value(double[] x) {
    return calls.numbers(Channel.VALUE, x)[0];
  }

  @Override
  public double batchValue(double[] x, int[] rows) {
    return calls.numbers(Channel.BATCH_VALUE, body(x, rows))[0];
  }

  @Override
  public void batchGradient(double[] x, int[] rows, double[] out) {
    System.arraycopy(calls.numbers(Channel.BATCH_GRADIENT, body(x, rows)), 0, out, 0, out.length);
  }

  /**
   * Whether the gradient on the first and the last row is the mean of theirs, and all rows together
   * give the whole value and gradient. They do not if the problem sums over the rows.
   */
  boolean takesMeans(double[] x, boolean hasBatchValue) {
    double[] first = calls.numbers(Channel.BATCH_GRADIENT, body(x, 0));
    double[] last = calls.numbers(Channel.BATCH_GRADIENT, body(x, samples - 1));
    double size = Vectors.norm(first) + Vectors.norm(last);
    Vectors.combine(0.5, first, 0.5, last, first);
    double[] all = body(x, IntStream.range(0, samples).toArray());
    return agree(first, calls.numbers(Channel.BATCH_GRADIENT, body(x, 0, samples - 1)), size)
        && agree(
            calls.numbers(Channel.GRADIENT, x), calls.numbers(Channel.BATCH_GRADIENT, all), size)
        && (!hasBatchValue
            || agree(calls.numbers(Channel.VALUE, x), calls.numbers(Channel.BATCH_VALUE, all), 0));
  }

  private static boolean agree(double[] some, double[] others, double size) {
    double allowed = Rounding.OF_A_MEAN * Math.max(size, Vectors.norm(some));
    Vectors.add(-1, others, some);
    return !(Vectors.norm(some) > allowed);
  }

  private static double[] body(double[] x, int... rows) {
    double[] body = Arrays.copyOf(x, x.length + rows.length);
    for (int k = 0; k < rows.length; k++) {
      body[x.length + k] = rows[k];
    }
    return body;
  }
}
