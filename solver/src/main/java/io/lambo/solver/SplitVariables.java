package io.lambo.solver;

import io.lambo.solver.arrays.CsrMatrix;
import io.lambo.solver.internal.Words;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Makes an L1 term smooth. Each weighted variable is the difference of two that are at least 0, and
 * the term is linear in those. A zero is then an active bound, and so is exact.
 */
final class SplitVariables {
  private static final Pattern VARIABLE = Pattern.compile("x\\[(\\d+)]");

  private final Formulation own;
  private final double[] weights;

  /** The variables that have a negative part, which comes after all the n others. */
  private final int[] split;

  private final int n;

  SplitVariables(Formulation own, double[] given) {
    this.own = own;
    n = own.start().length;
    if (given.length != 1 && given.length != n) {
      throw new IllegalArgumentException(
          "the L1 term has " + given.length + " weights, and the start has " + n + " variables");
    }
    weights = IntStream.range(0, n).mapToDouble(j -> given[j % given.length]).toArray();
    split = IntStream.range(0, n).filter(j -> weights[j] > 0).toArray();
  }

  /** Returns the smooth problem with bounds. */
  Formulation formulation() {
    Bounds bounds =
        Bounds.of(
            parts(own.bounds().lower(), own.bounds().upper()),
            parts(own.bounds().upper(), own.bounds().lower()));
    Constraints constraints = own.constraints();
    return new Formulation(
        own.name(),
        constraints == null ? ProblemType.BOUNDS : own.type(),
        objective(),
        null,
        null,
        parts(own.start(), own.start()),
        bounds,
        constraints == null
            ? null
            : new Constraints(
                function(constraints.function()), constraints.bounds(), constraints.linear()));
  }

  /** Returns the user's variables, or a direction in them. */
  double[] joined(double[] z) {
    double[] x = Arrays.copyOf(z, n);
    for (int k = 0; k < split.length; k++) {
      x[split[k]] -= z[n + k];
    }
    return x;
  }

  /** Returns the value with the true term, which is lower where both parts are above 0. */
  double value(double[] z, double splitValue) {
    return splitValue
        - 2
            * IntStream.range(0, split.length)
                .mapToDouble(k -> weights[split[k]] * Math.min(z[split[k]], z[n + k]))
                .sum();
  }

  /** Returns a reason with the user's variable in place of each negative part that it names. */
  String reason(String ofParts) {
    return VARIABLE
        .matcher(ofParts)
        .replaceAll(
            found -> {
              int index = Integer.parseInt(found.group(1));
              return Words.variables(List.of(index < n ? index : split[index - n]));
            });
  }

  /** Returns the positive parts of one vector, followed by the negative parts of another. */
  private double[] parts(double[] positive, double[] negative) {
    double[] z = Arrays.copyOf(positive, n + split.length);
    for (int k = 0; k < split.length; k++) {
      z[split[k]] = Math.max(0, positive[split[k]]);
      z[n + k] = Math.max(0, -negative[split[k]]);
    }
    return z;
  }

  private Objective objective() {
    Objective f = own.objective();
    Objective value =
        z ->
            f.value(joined(z))
                + IntStream.range(0, split.length)
                    .mapToDouble(k -> weights[split[k]] * (z[split[k]] + z[n + k]))
                    .sum();
    if (!(f instanceof Objective.WithGradient once)) {
      return value;
    }
    Objective.WithGradient smooth =
        Objective.of(value, (z, out) -> spread(g -> once.gradient(joined(z), g), 1, out));
    if (!(f instanceof Objective.WithHessian twice)) {
      return smooth;
    }
    return new Objective.WithHessian() {
      @Override
      public double value(double[] z) {
        return smooth.value(z);
      }

      @Override
      public void gradient(double[] z, double[] out) {
        smooth.gradient(z, out);
      }

      @Override
      public void hessianProduct(double[] z, double[] v, double[] out) {
        spread(product -> twice.hessianProduct(joined(z), joined(v), product), 0, out);
      }
    };
  }

  /** Writes a gradient or product in both parts, plus a multiple of the weights. */
  private void spread(Consumer<double[]> writer, double multiple, double[] out) {
    double[] g = new double[n];
    writer.accept(g);
    System.arraycopy(g, 0, out, 0, n);
    for (int k = 0; k < split.length; k++) {
      out[split[k]] += multiple * weights[split[k]];
      out[n + k] = multiple * weights[split[k]] - g[split[k]];
    }
  }

  private VectorFunction function(VectorFunction c) {
    VectorFunction values = z -> c.values(joined(z));
    return c instanceof VectorFunction.WithJacobian once
        ? VectorFunction.of(values, z -> widened(once.jacobian(joined(z))))
        : values;
  }

  private CsrMatrix widened(CsrMatrix jacobian) {
    CsrMatrix.Builder wide = new CsrMatrix.Builder(jacobian.rowCount(), n + split.length);
    for (int i = 0; i < jacobian.rowCount(); i++) {
      for (int k = jacobian.rowStarts()[i]; k < jacobian.rowStarts()[i + 1]; k++) {
        int negative = Arrays.binarySearch(split, jacobian.columns()[k]);
        wide.add(i, jacobian.columns()[k], jacobian.values()[k]);
        if (negative >= 0) {
          wide.add(i, n + negative, -jacobian.values()[k]);
        }
      }
    }
    return wide.build();
  }
}
