package io.lambo.solver.internal.adaptive.convergence;

import io.lambo.solver.internal.adaptive.objective.Iterate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the check has found at a point.
 *
 * @param reason the words for the user, should the run end here
 * @param lower a point that is lower by more than the precision of f, if one was seen
 * @param doubt what descents from nearby points should try before the finding stands
 */
public record Finding(Kind kind, String reason, @Nullable Iterate lower, Doubt doubt) {
  /** So many descents do not stop at one value by chance. */
  private static final int LEAST_RETURNS = 3;

  /** The verdicts. Only the first two are convergence. */
  public enum Kind {
    /** There is evidence that no nearby point is lower. */
    MINIMUM,
    /** Values show that the gradient is within the tolerance that the user has set. */
    WITHIN_TOLERANCE,
    /** Some variables have no effect, so another path from the start might end lower. */
    PLATEAU,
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
    return new Finding(kind, reason, null, Doubt.NONE);
  }

  /** Whether the evidence is missing, but more steps or another descent might still supply it. */
  public boolean isInconclusive() {
    return kind == Kind.KINK || kind == Kind.WALL || kind == Kind.UNPROVEN;
  }

  Finding withLower(@Nullable Iterate point) {
    return new Finding(kind, reason, point, doubt);
  }

  Finding with(Doubt open) {
    return new Finding(kind, reason, lower, open);
  }

  /** Whether no retry could change this finding. */
  public boolean isClear() {
    return doubt.isNone();
  }

  /**
   * Returns the finding once no retry has ended lower. A minimum stands only if some of them came
   * back to its value, and a kink becomes one if several did.
   *
   * @param runaways the variables that have grown vastly, and grew further in such a retry
   * @param undetermined the variables that such a retry left at other values
   */
  public Finding afterRetries(int returns, List<Integer> runaways, List<Integer> undetermined) {
    if (kind == Kind.KINK && returns >= LEAST_RETURNS) {
      return of(Kind.MINIMUM, Reasons.RETURNING + Reasons.undetermined(undetermined));
    } else if (kind == Kind.MINIMUM && !runaways.isEmpty()) {
      return of(Kind.TERMINAL, Reasons.runaway(runaways));
    } else if (kind == Kind.MINIMUM && returns > 0) {
      return new Finding(kind, reason + Reasons.undetermined(undetermined), lower, doubt);
    }
    return returns == 0 ? unconfirmed() : this;
  }

  /** Returns the finding if retries have not borne it out. */
  public Finding unconfirmed() {
    return kind == Kind.MINIMUM ? of(Kind.UNPROVEN, Reasons.SCATTERED) : this;
  }
}
