package io.lambo.solver.internal.adaptive.objective;

import io.lambo.solver.Search;
import java.util.Arrays;

/** An objective that gives values alone. */
public final class ValueOracle extends Oracle {
  /** Beyond this many variables, a descent cannot afford a matrix of n × n directions. */
  public static final int MOST_FRAMED = 2000;

  /** The step of a central difference, as a share of the variable; it is near ε^⅓. */
  private static final double STEP = 1e-5;

  ValueOracle(Search search, double[] start) {
    super(search, start);
  }

  @Override
  public boolean hasGradient() {
    return false;
  }

  @Override
  public boolean hasGaussNewton() {
    return false;
  }

  /** Takes central differences, which a bound may cut short on one side. */
  @Override
  public void gradient(double[] x, double[] out) {
    double[] point = x.clone();
    Arrays.fill(out, 0);
    for (int i : box().movable()) {
      double h = STEP * magnitudes().peak(i, x[i]);
      double high = box().clip(i, x[i] + h);
      double low = box().clip(i, x[i] - h);
      point[i] = high;
      double above = value(point);
      point[i] = low;
      out[i] = (above - value(point)) / (high - low);
      point[i] = x[i];
    }
  }
}
