package io.lambo.runner.problems.yatsop;

import io.lambo.solver.autodiff.Jet;
import java.util.stream.IntStream;

/**
 * The part (i − 50)³ + Σⱼ v (sin⁵ log v + cos⁵ log v) of MANCINO's residual i, where v = √(xᵢ² +
 * i/j). It is the costliest formula of the paper's grid. A short pass for each function lets the
 * processor work on several j at once, and takes half the time of one long pass.
 */
final class MancinoSum implements Jet.Function {
  private final int n;
  private final double[] counts;
  private final Jets v;
  private final Jets u;

  /** Many jets stored as parallel arrays, so that no {@link Jet} has to be allocated. */
  private static final class Jets {
    private final double[] value;
    private final double[] slope;
    private final double[] bend;

    Jets(int n) {
      value = new double[n];
      slope = new double[n];
      bend = new double[n];
    }

    Jet get(int j) {
      return new Jet(value[j], slope[j], bend[j]);
    }

    void set(int j, Jet jet) {
      value[j] = jet.value();
      slope[j] = jet.slope();
      bend[j] = jet.bend();
    }

    Jet sum(double first) {
      double values = first;
      double slopes = 0;
      double bends = 0;
      for (int j = 0; j < value.length; j++) {
        values += value[j];
        slopes += slope[j];
        bends += bend[j];
      }
      return new Jet(values, slopes, bends);
    }
  }

  MancinoSum(int n) {
    this.n = n;
    counts = IntStream.rangeClosed(1, n).asDoubleStream().toArray();
    v = new Jets(n);
    u = new Jets(n);
  }

  @Override
  public Jet apply(int index, Jet z) {
    double i = index + 1;
    Jet square = z.square();
    for (int j = 0; j < n; j++) {
      v.set(j, square.plus(i / counts[j]).sqrt());
    }
    for (int j = 0; j < n; j++) {
      u.set(j, v.get(j).log());
    }
    // sin⁵ + cos⁵ = u(5 − u⁴)/4 for u = sin + cos, which takes one sine and not two.
    for (int j = 0; j < n; j++) {
      u.set(j, u.get(j).plus(Math.PI / 4).sin().times(Math.sqrt(2)));
    }
    for (int j = 0; j < n; j++) {
      Jet each = u.get(j);
      u.set(j, v.get(j).times(each).times(each.square().square().plus(-5)).times(-0.25));
    }
    return u.sum((i - 50) * (i - 50) * (i - 50));
  }
}
