package io.lambo.solver.internal.adaptive;

import io.lambo.solver.Search;
import io.lambo.solver.Status;
import io.lambo.solver.Trial;
import io.lambo.solver.internal.Words;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * The descents of one run. After one that ends on a plateau or in a level valley come a few
 * detours, from elsewhere or with shorter steps. The iterate stays where it is until a detour gets
 * lower, so the values that are reported never rise.
 */
final class Itinerary {
  private static final int PATIENCE = 100;
  private static final int LATEST = 600;
  private static final double[] CAUTIONS = {0.1, 0.01};

  private final Search search;
  private final boolean judges;
  private int iterations = -1;
  private int spent;
  private boolean over;
  private boolean behind;
  private double[] heldX = {};
  private double @Nullable [] heldGradient;
  private double heldValue = Double.POSITIVE_INFINITY;

  /** One descent. */
  interface Method {
    /** Descends from a point, with first steps of this multiple of the usual length. */
    Ending descend(Itinerary itinerary, double[] start, double caution);
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record Leg(double[] start, double caution) {}

  private Itinerary(Search search) {
    this.search = search;
    judges = search.ownConvergence();
  }

  static void follow(Search search, Method method) {
    new Itinerary(search).follow(method);
  }

  private void follow(Method method) {
    Ending ending = method.descend(this, search.start(), 1);
    Deque<Leg> detours = new ArrayDeque<>();
    ending.leads().forEach(lead -> detours.add(new Leg(lead, 1)));
    for (int k = 0; ending.doubtful() && k < CAUTIONS.length; k++) {
      detours.add(new Leg(search.start(), CAUTIONS[k]));
    }
    while (!over && ending.doubtful() && !detours.isEmpty() && iterations < LATEST) {
      Leg leg = detours.remove();
      heldX = heldX.clone();
      heldGradient = heldGradient == null ? null : heldGradient.clone();
      behind = true;
      spent = 0;
      Ending next = method.descend(this, leg.start(), leg.caution());
      ending = behind ? ending : next;
    }
    ending = judges ? ending : ending.aboveTolerance();
    search.end(ending.status(), ending.reason());
  }

  /** Whether no tolerance was set, so that convergence is the solver's to judge. */
  boolean judges() {
    return judges;
  }

  /** Ends the run if the user's tolerance is met by a gradient that differences have given. */
  boolean meets(double estimatedNorm) {
    if (!judges && !behind && estimatedNorm <= search.gradientTolerance()) {
      over = true;
      search.end(
          Status.CONVERGED,
          "the estimated gradient norm is at most " + Words.number(search.gradientTolerance()));
    }
    return over;
  }

  /** Reports where a descent begins, and returns whether it may go on. */
  boolean begin(double[] x, double f, double @Nullable [] g) {
    if (iterations >= 0) {
      return Double.isFinite(f) && (f >= heldValue || report(x, f, g, jump(1)));
    }
    hold(x, f, g);
    iterations++;
    over = !(g == null ? search.report(x, f) : search.report(x, f, g));
    return !over;
  }

  /** Reports an iteration, and returns whether the descent may go on. */
  boolean report(double[] x, double f, double @Nullable [] g, Trial trial) {
    iterations++;
    behind &= !(f < heldValue);
    if (!behind) {
      hold(x, f, g);
    }
    Trial shown =
        behind
            ? new Trial(
                trial.radius(),
                Double.NaN,
                trial.stepNorm(),
                trial.ratio(),
                false,
                trial.dimension(),
                false)
            : trial;
    over = !search.report(heldX, heldValue, heldGradient, shown);
    return !over && !(behind && ++spent > PATIENCE);
  }

  /** Returns the trial of a move that no model proposed, by this share of x. */
  static Trial jump(double share) {
    return new Trial(share, Double.NaN, share, Double.NaN, true, 1, false);
  }

  private void hold(double[] x, double f, double @Nullable [] g) {
    heldX = x;
    heldValue = f;
    heldGradient = g;
  }
}
