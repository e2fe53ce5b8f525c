package io.lambo.runner.grid.feasibility;

import io.lambo.runner.text.Words;
import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How a violation v of bounds or constraints counts in a score. Without any, v is 0 and all rules
 * agree.
 */
public sealed interface Feasibility extends Serializable {
  /** The default rule. */
  Feasibility BY_TAU = new Tolerance(null);

  Feasibility MERIT = new Penalty();

  /** The largest violation of a point that may set f_best. Large terms alone can cause so much. */
  double FEASIBLE = 1e-6;

  /** A violation that rounding leaves at the exact answer of a problem with moderate terms. */
  double ROUNDING = 1e-12;

  /** An instance's value and violation at the start. The value is NaN if it is not finite. */
  record Start(double value, double violation) implements Serializable {}

  /**
   * Whether a point is lower than a known value by more than its violation can explain. At a cusp,
   * as in HS13, there are no multipliers, and the gain goes by the cube root.
   */
  static boolean undercutsKnown(double f, double v, double known, Start start) {
    return f + Math.cbrt(v) * Tolerance.scale(start, known) < known;
  }

  /**
   * Whether a point of better standing sets f_best in place of one that is feasible to rounding.
   */
  boolean undercutsFeasible(double level, double v, double feasible, Start start);

  /**
   * Returns the number that is scored at a point, which is infinite if the point is too far out.
   */
  double level(double f, double v, Start start);

  /**
   * Returns a point's standing as a source of f_best. The point with the lowest sets f_best to its
   * level, and one with an infinite standing never does.
   */
  double standing(double f, double v, Start start);

  /** Returns the level from which the targets are measured down to f_best, or NaN. */
  double startLevel(Start start, double best);

  /** Returns the least τ at which a point may solve, whatever its level. */
  double leastTolerance(double level, double v, double best);

  /** Whether a point with this violation may solve an instance at a tolerance. */
  boolean allows(double v, Start start, double tau);

  /** Returns the value of the setting {@code feasibility}. */
  String label();

  /**
   * Judges f and the violation each by itself.
   *
   * @param fixed the largest violation that counts, or null if that is τ
   */
  record Tolerance(@Nullable Double fixed) implements Feasibility {
    @Override
    public double level(double f, double v, Start start) {
      return v <= (fixed == null ? Double.MAX_VALUE : fixed) ? f : Double.POSITIVE_INFINITY;
    }

    /**
     * A point that is slightly outside can be lower than the true minimum, by its violation times
     * the multipliers. So it is charged for that violation, up to the whole gap at {@link
     * #FEASIBLE}. It then never displaces the exact answer, unless the multipliers are a million
     * times the gap.
     */
    @Override
    public double standing(double f, double v, Start start) {
      if (v > Objects.requireNonNullElse(fixed, FEASIBLE) || Double.isNaN(v)) {
        return Double.POSITIVE_INFINITY;
      }
      return v == 0 ? f : f + gap(start, f) * v / FEASIBLE;
    }

    /** Where the start has almost the optimal f, the gap is too small for the standing to tell. */
    @Override
    public boolean undercutsFeasible(double level, double v, double feasible, Start start) {
      return level + Math.sqrt(v) * scale(start, feasible) < feasible;
    }

    @Override
    public double startLevel(Start start, double best) {
      return start.violation <= Math.max(ROUNDING, Objects.requireNonNullElse(fixed, 0.0))
              && !Double.isNaN(start.value)
          ? start.value
          : best + gapOutside(start, best);
    }

    @Override
    public double leastTolerance(double level, double v, double best) {
      return fixed == null && v > ROUNDING ? v : 0;
    }

    @Override
    public boolean allows(double v, Start start, double tau) {
      return level(0, v, start) == 0 && leastTolerance(0, v, 0) <= tau;
    }

    @Override
    public String label() {
      return fixed == null ? "tau" : Words.number(fixed);
    }

    /**
     * At an infeasible start f may be huge or not finite, so the gap is at most max(1, |f_best|).
     * It may also equal f_best by chance, and then says nothing of the scale of f.
     */
    private static double gapOutside(Start start, double best) {
      double size = Math.max(1, Math.abs(best));
      double change = Math.abs(start.value - best);
      if (Double.isNaN(change)) {
        return size;
      } else if (change > ROUNDING * size) {
        return Math.min(change, size);
      }
      return Math.abs(best) > ROUNDING ? Math.abs(best) : 1;
    }

    private static double gap(Start start, double best) {
      double gap =
          start.violation <= ROUNDING && !Double.isNaN(start.value)
              ? start.value - best
              : gapOutside(start, best);
      return gap > 0 ? gap : 0;
    }

    /** Returns how much f may vary near a value, which is more than the gap after a warm start. */
    private static double scale(Start start, double best) {
      return Math.max(gap(start, best), Math.min(1, Math.abs(best)));
    }
  }

  /** Scores OptiProfiler's {@link Merit} in place of f. */
  record Penalty() implements Feasibility {
    @Override
    public double level(double f, double v, Start start) {
      return Merit.of(f, v, start.violation);
    }

    @Override
    public double standing(double f, double v, Start start) {
      return Merit.isFeasible(v, start.violation) ? level(f, v, start) : Double.POSITIVE_INFINITY;
    }

    @Override
    public boolean undercutsFeasible(double level, double v, double feasible, Start start) {
      return level < feasible;
    }

    /** An infeasible start with no finite merit above f_best makes τ a relative error in f. */
    @Override
    public double startLevel(Start start, double best) {
      double merit = level(start.value, start.violation, start);
      if (Double.isFinite(merit)
          && (!(merit <= best) || Merit.isFeasible(start.violation, start.violation))) {
        return merit;
      }
      return start.violation > 0 ? best + Math.max(1, Math.abs(best)) : Double.NaN;
    }

    /** A merit below f_best comes from a low f that has outweighed the penalty. */
    @Override
    public double leastTolerance(double level, double v, double best) {
      return level >= best ? 0 : Double.POSITIVE_INFINITY;
    }

    @Override
    public boolean allows(double v, Start start, double tau) {
      return Merit.isFeasible(v, start.violation);
    }

    @Override
    public String label() {
      return "merit";
    }
  }
}
