package io.lambo.runner.problems.bbob;

import java.util.function.DoubleUnaryOperator;

/** An immutable real function of a point. */
@FunctionalInterface
interface Formula {

  /** Returns the value at z, and may overwrite z. */
  double at(double[] z, Scratch scratch);

  /** Returns the formula whose value is a function of this one's. */
  default Formula map(DoubleUnaryOperator outer) {
    return (z, scratch) -> outer.applyAsDouble(at(z, scratch));
  }
}
