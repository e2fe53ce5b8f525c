package io.lambo.runner.grid.feasibility;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * The points of a run that no other beats in both value and violation. Every {@link Merit} rises
 * with both, so a trace that keeps each point as it joins the front can be scored by any of them.
 */
public final class ParetoFront {
  /**
   * The value of each point on the front, by its violation. The values fall as the violations rise.
   */
  private final NavigableMap<Double, Double> byViolation = new TreeMap<>();

  /** Adds a point, and returns whether no earlier one was as good in both. */
  public boolean add(double value, double violation) {
    Map.Entry<Double, Double> rival = byViolation.floorEntry(violation);
    if (!Double.isFinite(value)
        || !Double.isFinite(violation)
        || (rival != null && rival.getValue() <= value)) {
      return false;
    }
    for (Map.Entry<Double, Double> next = byViolation.ceilingEntry(violation);
        next != null && next.getValue() >= value;
        next = byViolation.ceilingEntry(violation)) {
      byViolation.remove(next.getKey());
    }
    byViolation.put(violation, value);
    return true;
  }
}
