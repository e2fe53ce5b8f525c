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
    /** The value of f jumps just beside the point. */
    WALL,
    /** The run must end unproven: f has no minimum, noise hides it, or the gradient is wrong. */
    TERMINAL,
    /** The evidence is missing for another reason. */
    UNPROVEN
  }

  /** Returns a finding that has no lower point. */
  public static Finding of(Kind kind, String reason) {
    return new Finding(kind, reason, null);
  }

  /** Whether the evidence is missing, but more steps or another descent might still supply it. */
  public boolean isInconclusive() {
    return kind == Kind.KINK || kind == Kind.WALL || kind == Kind.UNPROVEN;
  }

  Finding withLower(@Nullable Iterate point) {
    return new Finding(kind, reason, point);
  }
}
