package io.lambo.solver.internal.adaptive.convergence;

import io.lambo.solver.internal.adaptive.objective.Iterate;
import org.jspecify.annotations.Nullable;

/**
 * What the check has found at a point.
 *
 * @param reason the words for the user, should the run end here
 * @param lower a point that is lower by more than the precision of f, if one was seen
 */
public record Finding(Kind kind, String reason, @Nullable Iterate lower) {
  /** The verdicts. Only the first two are convergence. */
  public enum Kind {
    /** There is evidence that no nearby point is lower. */
    MINIMUM,
    /** Values show that the gradient is within the tolerance that the user has set. */
    WITHIN_TOLERANCE,
    /** Some variables have no effect, so another path from the start might end lower. */
    PLATEAU,
    /** Some variables have grown vastly along a valley, which another path might avoid. */
    RUNAWAY,
    /** The slope of f jumps here. */
    KINK,
    /** No descent can do better, since f is unbounded or its gradient is wrong. */
    HOPELESS,
    /** The evidence is missing for another reason. */
    UNPROVEN
  }

  /** Returns one without a lower point. */
  public static Finding of(Kind kind, String reason) {
    return new Finding(kind, reason, null);
  }

  /** Whether the evidence is missing, for no reason that the run could not yet overcome. */
  public boolean isInconclusive() {
    return kind == Kind.KINK || kind == Kind.UNPROVEN;
  }

  Finding withLower(@Nullable Iterate point) {
    return new Finding(kind, reason, point);
  }
}
