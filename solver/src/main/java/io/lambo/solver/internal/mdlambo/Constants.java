package io.lambo.solver.internal.mdlambo;

import io.lambo.solver.Parameters;
import io.lambo.solver.internal.ValueBudget;

/**
 * The options of MD-LAMBO.
 *
 * @param sigma the weight σ of the cubic term that shapes the subspaces
 * @param cubic whether the step minimises a cubic model, and not a quadratic one within a radius
 * @param valuesOnly whether the run calls no derivative
 * @param budget without derivatives, the limit on values
 * @param radius the first radius Δ₀
 * @param weight the first weight σ₀ of the cubic step
 * @param accept the least ratio that accepts a step
 * @param expand the least ratio that loosens the radius or the weight
 * @param grow the factor by which it loosens
 * @param shrink the factor by which a rejection tightens it
 * @param minRadius the radius, relative to max(1, ‖x‖), at which the run has stalled
 */
record Constants(
    double sigma,
    boolean cubic,
    boolean valuesOnly,
    ValueBudget budget,
    double radius,
    double weight,
    double accept,
    double expand,
    double grow,
    double shrink,
    double minRadius) {

  static Constants from(Parameters p) {
    double unbounded = Double.POSITIVE_INFINITY;
    Constants constants =
        new Constants(
            p.number("sigma", 1, 0, unbounded),
            p.choice("step", "stcg", "cubic").equals("cubic"),
            p.choice("derivatives", "exact", "none").equals("none"),
            ValueBudget.from(p),
            p.positive("radius", 1),
            p.positive("weight", 1),
            p.number("accept", 0.1, Double.MIN_VALUE, 1),
            p.number("expand", 0.75, Double.MIN_VALUE, 1),
            p.number("grow", 2, 1, 1000),
            p.number("shrink", 0.5, 0.001, 0.999),
            p.number("min-radius", 1e-14, 0, 1));
    if (constants.accept > constants.expand) {
      throw new IllegalArgumentException(
          p
              + ": accept ("
              + constants.accept
              + ") must not exceed expand ("
              + constants.expand
              + ")");
    }
    return constants;
  }
}
