package io.lambo.examples;

import io.lambo.solver.Parameters;
import io.lambo.solver.Problem;
import io.lambo.solver.autodiff.Vec;

/** A problem: the balance of forces in a loaded chain of springs that stiffen as they stretch. */
public record SpringChain(double stiffening) implements Problem {

  /** The constructor that ServiceLoader calls. */
  public SpringChain() {
    this(1);
  }

  @Override
  public String name() {
    return "SPRINGS";
  }

  @Override
  public String description() {
    return "a chain of stiffening springs";
  }

  @Override
  public Problem configure(Parameters parameters) {
    return new SpringChain(parameters.number("stiffening", 1, 0, 1000));
  }

  @Override
  public double[] start(int n) {
    return new double[n];
  }

  @Override
  public Vec residuals(Vec x) {
    Vec stretch = x.minus(x.shift(-1));
    Vec tension = stretch.plus(stretch.cube().times(stiffening));
    return tension.minus(tension.shift(1)).plus(x.times(0.1)).minus(1);
  }
}
