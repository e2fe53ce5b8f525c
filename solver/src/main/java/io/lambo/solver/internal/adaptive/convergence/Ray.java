package io.lambo.solver.internal.adaptive.convergence;

import java.util.List;

/**
 * What f does along x + t·d for t > 0.
 *
 * @param length the t at which that was seen
 * @param rise the change of f there
 * @param nearRise the change at {@link #NEAR} of that length, if f rises
 */
record Ray(Shape shape, double length, double rise, double nearRise) {
  /** At this share of the length a parabola has 1/64 of its rise, and a kink has 1/8. */
  static final double NEAR = 1.0 / 8;

  /** The ways in which f can behave along a ray. */
  enum Shape {
    /** f rises faster than in proportion to t, so its slope at x is 0. */
    CURVES_UP,
    /** f rises in proportion to t. */
    SLOPES_UP,
    FALLS,
    /** f stays level as far as the ray was followed. */
    LEVEL,
    /** The bounds stop the ray at once. */
    BLOCKED,
    /** f ceases to be finite before it has risen. */
    EDGE,
    /** f jumps before it has risen gradually. */
    WALL
  }

  static Ray of(Shape shape, double length) {
    return new Ray(shape, length, 0, 0);
  }

  /**
   * Whether the two rays of a line show a kink: f rises in proportion to t on at least one, and
   * falls on neither.
   */
  static boolean showKink(List<Ray> sides) {
    return sides.stream().anyMatch(ray -> ray.is(Shape.SLOPES_UP))
        && sides.stream().noneMatch(ray -> ray.is(Shape.FALLS));
  }

  boolean is(Shape other) {
    return shape == other;
  }
}
