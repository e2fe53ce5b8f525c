package io.lambo.solver.internal.step;

/** The quadratic m(y) = g·y + y·Hy/2 in the coordinates of a subspace. */
public interface Model {

  /** Returns g. */
  double[] gradient();

  /** Writes Hv over {@code out}. */
  void times(double[] v, double[] out);

  /**
   * Writes Hv for the unit vector number {@code index} of a Krylov process that starts from −g/‖g‖.
   * The process is the same each time for one model, which may therefore answer from memory.
   */
  default void krylovTimes(int index, double[] v, double[] out) {
    times(v, out);
  }
}
