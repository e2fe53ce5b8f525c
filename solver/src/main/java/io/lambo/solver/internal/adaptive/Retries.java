package io.lambo.solver.internal.adaptive;

import io.lambo.solver.internal.Box;
import io.lambo.solver.internal.adaptive.convergence.Doubt;
import io.lambo.solver.internal.adaptive.convergence.Finding;
import io.lambo.solver.internal.adaptive.gradient.TrustRegionOptions;
import io.lambo.solver.internal.adaptive.objective.Iterate;
import io.lambo.solver.internal.adaptive.objective.Mechanism;
import io.lambo.solver.internal.adaptive.objective.Oracle;
import io.lambo.solver.internal.adaptive.objective.Progress;
import io.lambo.solver.internal.adaptive.objective.Rounding;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The one answer to evidence that is less than sufficient: descend again from a few perturbed
 * points, and go on from any descent that ends lower. A run with clear evidence makes none.
 */
final class Retries {
  /** The sizes of the moves, as shares of the variables: short, down to 0, and past it. */
  private static final double[] SHARES = {0.1, 1, 2};

  /** The ways down from a corner or a kink are narrow, so there each share is tried this often. */
  private static final int ROUNDS = 5;

  /**
   * The retries at one point may cost this many calls a round, or in a long run a share of its
   * calls.
   */
  private static final int LEAST_CALLS = 400;

  /**
   * Among this many open ways, random signs are seldom all alike. So one move takes all variables
   * up, or away from their bounds.
   */
  private static final int MANY_WAYS = 4;

  /** A descent has come back if it ends within this many tolerances, or a harmless share of f. */
  private static final double RETURN_MARGIN = 10;

  /** A variable that has grown this many times since the start may grow for ever. */
  private static final double VAST_GROWTH = 1e4;

  private final Oracle oracle;
  private final TrustRegionOptions options;
  private final Progress progress;
  private Iterate best;
  private Finding finding;

  private Retries(Oracle oracle, TrustRegionOptions options, Progress progress) {
    this.oracle = oracle;
    this.options = options;
    this.progress = progress;
    best = oracle.begin();
    progress.begin(oracle, best);
    finding = new AdaptiveRun(oracle, options, progress, best, false).run();
  }

  /** Minimises from the start, and returns what was found at the lowest point. */
  static Finding bestEnding(Oracle oracle, TrustRegionOptions options, Progress progress) {
    Retries run = new Retries(oracle, options, progress);
    for (int gains = 1; oracle.uses(Mechanism.RETRIES) && run.findsLower(); gains++) {
      if (!run.finding.isClear() && AdaptiveRun.creeps(oracle, gains)) {
        return run.finding.unconfirmed();
      }
    }
    return run.finding;
  }

  /** Makes the retries in pairs of opposite moves, until one of a pair has ended lower. */
  private boolean findsLower() {
    Iterate centre = best;
    Doubt doubt = finding.doubt();
    boolean atKink = finding.kind() == Finding.Kind.KINK;
    boolean isLost = !atKink && finding.kind() != Finding.Kind.MINIMUM;
    int rounds = doubt.isNone() ? 0 : atKink || (!isLost && isOnBound()) ? ROUNDS : 1;
    long least = LEAST_CALLS * (oracle.hasGradient() ? 1L : 1 + centre.x.length / 2);
    long allowance =
        Math.min(
            rounds * Math.max(least, oracle.calls() / (atKink ? 1 : 3)),
            oracle.search().valuesLeft() / 2);
    long end = oracle.calls() + allowance;
    List<Iterate> returned = new ArrayList<>();
    for (int k = 0; k < rounds * SHARES.length && best.equals(centre); k++) {
      // A run that has found no minimum may have taken a wrong turn early on.
      boolean anew = isLost && k == 0 && oracle.uses(Mechanism.RESTART);
      double[] base = anew ? oracle.magnitudes().start() : centre.x;
      // A variable that has only ever been near 0 has too small a size to show a kink's bend.
      Doubt ways = atKink && k == 0 ? doubt.asWideAs(oracle.magnitudes().start()) : doubt;
      double[] move =
          (anew ? Doubt.around(base, oracle) : ways).randomMove(oracle.search().random());
      if (k == 1
          && (doubt.variables().length >= MANY_WAYS
              || doubt.directions().size() >= Math.max(MANY_WAYS, move.length / 2))) {
        Arrays.setAll(move, i -> Math.abs(move[i]) * (oracle.box().holds(i, base[i], -1) ? -1 : 1));
      }
      double share = SHARES[k % SHARES.length] * (atKink ? SHARES[0] : 1);
      for (int sign = 1; sign >= -1 && oracle.calls() < end && !progress.hasEnded(); sign -= 2) {
        Iterate from = perturbed(base, move, sign * share);
        if (descend(from, Math.min(allowance / 2, end - oracle.calls()), atKink)) {
          returned.add(from);
        }
      }
    }
    if (rounds > 0 && best.equals(centre)) {
      finding =
          finding.afterRetries(
              oracle.hasGradient() ? returned.size() : Math.min(1, returned.size()),
              runaways(returned),
              undetermined(returned));
    }
    return !best.equals(centre);
  }

  private boolean isOnBound() {
    Box box = oracle.box();
    return Arrays.stream(box.movable())
        .anyMatch(i -> box.holds(i, best.x[i], 1) || box.holds(i, best.x[i], -1));
  }

  /** Returns the variables that have grown vastly, and are larger still where f is as low. */
  private List<Integer> runaways(List<Iterate> returned) {
    return IntStream.range(0, best.x.length)
        .filter(i -> oracle.magnitudes().growth(i, best.x[i]) > VAST_GROWTH)
        .filter(i -> returned.stream().anyMatch(at -> at.x[i] / best.x[i] > 1 + SHARES[0] / 2))
        .boxed()
        .toList();
  }

  /** Returns the variables that have other values where f is as low. */
  private List<Integer> undetermined(List<Iterate> returned) {
    double[] sizes = finding.doubt().sizes();
    return IntStream.range(0, best.x.length)
        .filter(
            i ->
                returned.stream()
                    .anyMatch(at -> Math.abs(at.x[i] - best.x[i]) > SHARES[0] * sizes[i]))
        .boxed()
        .toList();
  }

  /** Returns a point within the bounds. The move is shortened until f is finite there. */
  private Iterate perturbed(double[] base, double[] move, double share) {
    Iterate from = new Iterate(new double[move.length]);
    for (double t = share; Double.isNaN(from.f) && Math.abs(t) > Vectors.EPSILON; t /= 4) {
      oracle.box().move(base, t, move, from.x);
      from.f = oracle.finiteValue(from.x);
    }
    if (oracle.hasGradient() && Double.isFinite(from.f)) {
      oracle.gradient(from.x, from.g);
    }
    return from;
  }

  /** Descends from a point, and takes its end if that is lower. Returns whether it came back. */
  private boolean descend(Iterate from, long calls, boolean atKink) {
    if (!Double.isFinite(from.f) || !Vectors.isFinite(from.g) || Arrays.equals(from.x, best.x)) {
      return false;
    }
    // Where f may be 0 no share of it can be resolved, so the rise at the move sets the scale.
    double scale = Math.abs(oracle.mayBeZero(best.f) ? from.f - best.f : best.f);
    double tolerance = Math.max(finding.doubt().tolerance(), Rounding.LEAST_SHARE * scale);
    progress.retry(
        oracle,
        from,
        calls,
        tolerance,
        RETURN_MARGIN * tolerance + Rounding.HARMLESS_SHARE * scale);
    Finding next = new AdaptiveRun(oracle, options, progress, from, atKink).run();
    if (!progress.isBehind()) {
      best = from;
      finding = next;
    }
    return progress.hasReturned(from);
  }
}
