package io.lambo.runner.problems.forms;

import io.lambo.solver.Objective;
import java.util.Arrays;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * A problem's noise-free objective in the solver's variables. Where x = My, the chain rule gives
 * the gradient Mᵀ∇f and the products Mᵀ∇²f M v.
 */
final class TrueObjective implements Derivatives.Whole {
  private final Objective own;
  private final @Nullable VariableChange coordinates;
  private final double[] ownStart;
  private final double[] start;
  private final double[] point;
  private final double[] direction;
  private final double[] result;

  TrueObjective(Objective own, double[] ownStart, @Nullable VariableChange coordinates) {
    this.own = own;
    this.coordinates = coordinates;
    this.ownStart = ownStart;
    int n = coordinates == null ? 0 : ownStart.length;
    start = coordinates == null ? ownStart : new double[n];
    point = new double[n];
    direction = new double[n];
    result = new double[n];
    if (coordinates != null) {
      coordinates.invert(ownStart, start);
    }
  }

  Objective own() {
    return own;
  }

  double[] start() {
    return start;
  }

  @Override
  public double value(double[] y) {
    return own.value(at(y));
  }

  @Override
  public void gradient(double[] y, double[] out) {
    ((Objective.WithGradient) own).gradient(at(y), coordinates == null ? out : result);
    pullBack(out);
  }

  @Override
  public void hessianProduct(double[] y, double[] v, double[] out) {
    Objective.WithHessian twice = (Objective.WithHessian) own;
    if (coordinates == null) {
      twice.hessianProduct(y, v, out);
    } else {
      coordinates.apply(v, direction);
      twice.hessianProduct(at(y), direction, result);
      pullBack(out);
    }
  }

  @Override
  public void sampledGradient(double[] y, double share, Random random, double[] out) {
    if (own instanceof Objective.Sampled sum) {
      sum.sampledGradient(at(y), share, random, coordinates == null ? out : result);
      pullBack(out);
    } else {
      gradient(y, out);
    }
  }

  /** The start maps back exactly, so that every form of a problem begins at the same value. */
  private double[] at(double[] y) {
    if (coordinates == null) {
      return y;
    }
    if (Arrays.equals(y, start)) {
      return ownStart;
    }
    coordinates.apply(y, point);
    return point;
  }

  private void pullBack(double[] out) {
    if (coordinates != null) {
      coordinates.transpose(result, out);
    }
  }
}
