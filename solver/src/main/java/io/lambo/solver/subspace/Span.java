package io.lambo.solver.subspace;

import java.util.List;

/**
 * What is known at an iterate, and the basis under construction there. Its arrays belong to the
 * solver and last until the next iterate: read them, and write only to those from {@link
 * #scratch()}.
 */
public interface Span {

  /** Returns the gradient g. */
  double[] gradient();

  /**
   * Returns unit vectors toward the two previous accepted iterates, older first: one if there is
   * only one, and g/‖g‖ if there is none.
   */
  List<double[]> past();

  /** Returns the option {@code sigma}, the weight of the cubic term that shapes the subspace. */
  double sigma();

  /** Returns Bv, where B is the Hessian. Asking again for the same vector costs nothing. */
  double[] hessianTimes(double[] v);

  /** Returns an array of n entries to fill, without allocating after the first iterates. */
  double[] scratch();

  /** Extends the orthonormal basis by v, unless less than 1e-10 of its length is new. */
  void add(double[] v);

  /** Returns the coordinates of v in the basis so far. In the whole space that is v itself. */
  double[] coordinates(double[] v);
}
