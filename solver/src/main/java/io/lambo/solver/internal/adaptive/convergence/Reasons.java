package io.lambo.solver.internal.adaptive.convergence;

import io.lambo.solver.internal.Words;
import java.util.Collection;
import java.util.List;
import java.util.Locale;

/** The check's findings in words. Each says only what was seen. */
final class Reasons {
  private static final String USE_BOUNDS =
      "; if the variables have limits, give them as bounds, with Options.withBounds";

  private static final String AT_OBSTACLE =
      "; if f has an edge or a wall here, give bounds instead, with Options.withBounds";

  static final String UNBOUNDED = "the steps overflow; the objective may be unbounded below";
  static final String WRONG_GRADIENT =
      "the gradient disagrees with the values; DerivativeCheck can name the entry";
  static final String EDGE =
      "f is not finite just beside this point, and lower points may lie along that edge"
          + USE_BOUNDS;
  static final String WALL =
      "f rises abruptly just beside this point, and lower points may lie along that wall"
          + USE_BOUNDS;
  static final String KINK =
      "f has a kink here, and lower points may lie along it; if the kink is a penalty that keeps a"
          + " variable in range, give bounds instead, with Options.withBounds";
  static final String LOWER =
      "lower values lie close by, but the steps have ceased to reach them" + AT_OBSTACLE;
  static final String SLOPE = "no step lowers f, though its slope is not 0" + AT_OBSTACLE;
  static final String ILL_CONDITIONED =
      "no step lowers f, but its curvatures differ too widely to show that this is a minimum";
  static final String LEVELS_OFF =
      "f levels off as x goes on without bound, so it may have no minimum";

  static final String VAST = "x has grown vastly, so f may have no minimum";
  static final String SCATTERED =
      "f is nearly flat in some direction, and descents from nearby points end at other values";
  static final String RETURNING =
      "a minimum at a kink, to which descents from nearby points come back";

  private Reasons() {}

  static String minimum(Precision precision, List<Integer> idle) {
    String limit =
        precision.isRounding()
            ? "rounding error"
            : "the precision of the values, which is about " + roughly(precision.noise());
    return "a minimum to " + limit + (idle.isEmpty() ? "" : ", though " + withoutEffect(idle));
  }

  static String within(double tolerance) {
    return "the estimated gradient norm is at most " + Words.number(tolerance);
  }

  static String noise(Precision precision) {
    return "noise of about "
        + roughly(precision.noise())
        + " in the values hides any further decrease";
  }

  static String zeroResiduals(List<Integer> idle) {
    return "the residuals are 0 to rounding error"
        + (idle.isEmpty() ? "" : ", though " + withoutEffect(idle));
  }

  static String plateau(List<Integer> idle) {
    return "on a plateau: " + withoutEffect(idle) + ", and nothing lower was found further afield";
  }

  static String runaway(Collection<Integer> variables) {
    return "f is as low where "
        + Words.variables(variables)
        + (variables.size() == 1 ? " has" : " have")
        + " grown further, so it may have no minimum, or one that is too flat to locate until the"
        + " variables are centred";
  }

  static String undetermined(Collection<Integer> variables) {
    return variables.isEmpty()
        ? ""
        : "; other values of " + Words.variables(variables) + " do as well, so x is not determined";
  }

  private static String withoutEffect(List<Integer> idle) {
    return Words.variables(idle) + (idle.size() == 1 ? " has" : " have") + " no effect on f here";
  }

  private static String roughly(double value) {
    return Words.number(Double.parseDouble(String.format(Locale.ROOT, "%.0e", value)));
  }
}
