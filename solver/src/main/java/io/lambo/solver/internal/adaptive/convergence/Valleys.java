package io.lambo.solver.internal.adaptive.convergence;

import io.lambo.solver.internal.adaptive.objective.Magnitudes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * The directions in which some variables make up for each other: f hardly bends along them, though
 * it does along each variable. If one of the variables has grown vastly, the valley has no end.
 */
final class Valleys {
  /** A variable takes part if it moves by this share of the most that any does. */
  private static final double TAKES_PART = 0.1;

  // A valley's curvature, as a share of the least that one of its variables has alone.
  private static final double SOFT = 1e-7;
  private static final double LEVEL = 1e-9;

  /** A lead lies this many times as far as the point where a variable changes its sign. */
  private static final double PAST_SIGN_CHANGE = 1.1;

  // A variable that has grown this many times along a valley is taken to grow for ever.
  private static final double VAST_GROWTH = 1e4;
  private static final double VAST_GROWTH_IN_PASSING = 300;

  /** A valley in which f rises within this share of x has a minimum, however narrow it is. */
  private static final double DETERMINED = 1e-4;

  private static final int MOST_LEADS = 2;

  private final boolean inPassing;
  private final Set<Integer> runaways = new TreeSet<>();
  private final List<double[]> leads = new ArrayList<>();
  private boolean level;

  /** Takes whether the descent has paused only because a variable is still growing. */
  Valleys(boolean inPassing) {
    this.inPassing = inPassing;
  }

  /** Takes a direction of unit length in the model's units, and its curvature there. */
  void note(LocalModel model, double[] y, double curvature) {
    double[] x = model.at.x;
    double[] d = model.direction(y);
    Magnitudes sizes = model.oracle.magnitudes();
    double share = sizes.shareMoved(x, d);
    int[] moved =
        IntStream.range(0, x.length)
            .filter(i -> Math.abs(d[i]) > TAKES_PART * share * sizes.of(i, x[i]))
            .toArray();
    double weakest =
        Arrays.stream(moved).mapToDouble(i -> Math.abs(x[i] / model.units[i])).min().orElse(0);
    double softness = curvature / (share * weakest) / (share * weakest);
    double vastGrowth = inPassing ? VAST_GROWTH_IN_PASSING : VAST_GROWTH;
    boolean determined = !inPassing && share < DETERMINED * Math.sqrt(curvature);
    if (moved.length < 2 || determined || !(weakest > 0)) {
      return;
    }
    if (softness < SOFT) {
      Arrays.stream(moved).filter(i -> sizes.growth(i, x[i]) > vastGrowth).forEach(runaways::add);
    }
    level |= softness < LEVEL;
    for (int sign = -1; softness < LEVEL && sign <= 1 && leads.size() < MOST_LEADS; sign += 2) {
      addLead(model, d, sign, moved);
    }
  }

  boolean isLevel() {
    return level;
  }

  Set<Integer> runaways() {
    return runaways;
  }

  List<double[]> leads() {
    return leads;
  }

  /** A level valley may turn into a ridge where a variable changes its sign. */
  private void addLead(LocalModel model, double[] d, int sign, int[] moved) {
    double[] x = model.at.x;
    Arrays.stream(moved)
        .mapToDouble(i -> -x[i] / (sign * d[i]))
        .filter(t -> t > 0)
        .min()
        .ifPresent(
            t -> {
              double[] lead = new double[x.length];
              model.oracle.box().move(x, PAST_SIGN_CHANGE * sign * t, d, lead);
              leads.add(lead);
            });
  }
}
