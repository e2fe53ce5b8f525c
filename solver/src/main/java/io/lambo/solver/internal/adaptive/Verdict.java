package io.lambo.solver.internal.adaptive;

import io.lambo.solver.Objective;
import io.lambo.solver.Search;
import io.lambo.solver.Status;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Decides whether a point from which a descent can get no further is a minimum. */
final class Verdict {
  /** Up to this many, each variable is tried by itself. */
  static final int MOST_TRIED = 200;

  /** A variable that has grown this many times along a valley is taken to grow for ever. */
  static final double VASTLY = 1e4;

  private static final int NAMED = 10;

  private final boolean squares;
  private final Sizes sizes;
  private final Survey survey;
  private final double[] x;
  private final double f;
  private final double[] curvatures;
  private final List<Integer> idle = new ArrayList<>();
  private final NavigableSet<Integer> runOff = new TreeSet<>();
  private final List<double[]> leads = new ArrayList<>();
  private boolean inValley;
  private boolean atEdge;

  /** Takes the size of the curvature along each variable; none if they are not known. */
  Verdict(Search search, Sizes sizes, Survey survey, double[] curvatures) {
    squares = Fit.isOffered(search, Objective.Residuals.class);
    this.sizes = sizes;
    this.survey = survey;
    this.curvatures = curvatures;
    x = survey.centre();
    f = survey.value();
  }

  /** Whether f is a sum of squares that rounding cannot tell from 0. */
  boolean canBeNoLower() {
    return squares && f <= survey.rounding();
  }

  /** Tries the variables: all of a few, or else some of those that seem to have no effect. */
  void tryVariables(boolean all) {
    boolean each = all && x.length <= MOST_TRIED;
    int[] tried =
        IntStream.range(0, curvatures.length)
            .filter(i -> each || !(effect(i) > 1e3 * survey.rounding() / x.length))
            .limit(each ? MOST_TRIED : 2 * NAMED)
            .toArray();
    double[] d = new double[x.length];
    for (int i : tried) {
      d[i] = 1;
      if (isLevel(d, curvatures[i])) {
        idle.add(i);
      }
      d[i] = 0;
    }
    if (!canBeNoLower()) {
      idle.stream().limit(NAMED).forEach(i -> survey.lookAfield(new int[] {i}));
      if (idle.size() > 1) {
        survey.lookAfield(idle.stream().mapToInt(i -> i).toArray());
      }
    }
  }

  /** Tries a direction, along which dᵀHd is this curvature. */
  void tryDirection(double[] d, double curvature) {
    if (Vectors.isFinite(d) && Vectors.maxNorm(d) > 0 && !survey.foundLower()) {
      isLevel(d, curvature);
    }
  }

  /**
   * Notes a direction in which some variables make up for each other: f hardly bends along it,
   * though it does along each of them. If one of them has grown vastly, the valley has no end.
   */
  void noteValley(double[] d, double curvature, double vastly) {
    double share = sizes.shareMoved(x, d);
    int[] moved =
        IntStream.range(0, x.length)
            .filter(i -> Math.abs(d[i]) > 0.1 * share * sizes.of(i, x[i]))
            .toArray();
    double least =
        Arrays.stream(moved).mapToDouble(i -> curvatures[i] * x[i] * x[i]).min().orElse(0);
    double softness = Math.abs(curvature) / share / share / least;
    if (softness < 1e-7) {
      Arrays.stream(moved).filter(i -> sizes.growth(i, x[i]) > vastly).forEach(runOff::add);
    }
    if (softness < 1e-9) {
      inValley = true;
      for (int sign = -1; sign <= 1 && leads.size() < 2; sign += 2) {
        addLead(d, sign, moved);
      }
    }
  }

  /** Returns the variables that have grown vastly along a valley. */
  Collection<Integer> runOff() {
    return runOff;
  }

  /**
   * Returns the ending.
   *
   * @param promised the decrease that the model still sees
   * @param first f at the start
   * @param exact whether the model rests on true gradients, which can see through noise
   */
  Ending ending(double promised, double first, boolean exact) {
    boolean noisy = isNoisy(first);
    if (noisy && !(exact && !inValley && promised <= 1e-6 * survey.rounding())) {
      return Ending.stalled("noise in the values hides any further decrease");
    } else if (noisy) {
      return Ending.converged("a minimum by the gradient, though the values are noisy");
    }
    String unused = names(idle) + (idle.size() == 1 ? " has" : " have") + " no effect on f here";
    if (canBeNoLower()) {
      return Ending.converged(
          "the residuals are 0 to rounding error" + (idle.isEmpty() ? "" : ", though " + unused));
    } else if (survey.foundLower()) {
      return Ending.stalled(
          "lower values lie close by, but no model finds them; f may have kinks or noise");
    } else if (!idle.isEmpty()) {
      return doubtful(
          Status.STALLED,
          "on a plateau: " + unused + ", and nothing lower was found further afield");
    } else if (!runOff.isEmpty()) {
      return doubtful(
          Status.STALLED,
          "f levels off as "
              + names(runOff)
              + (runOff.size() == 1 ? " grows" : " grow")
              + " without bound");
    } else if (!survey.hides(promised)) {
      return Ending.stalled(
          atEdge
              ? "f falls toward points where it is not finite"
              : "no step lowers f, though its slope is not 0; it may have a kink here");
    }
    return inValley
        ? doubtful(
            Status.CONVERGED,
            "a minimum to rounding error, though some variables can make up for others")
        : Ending.converged("a minimum to rounding error");
  }

  /** Whether f jumps about by far more than rounding could make it. */
  private boolean isNoisy(double first) {
    double resolution = curvatures.length == 0 ? 0 : sizes.resolution(x, curvatures);
    double rounding = survey.grain() + resolution + Math.sqrt(Math.abs(f)) * Math.sqrt(resolution);
    return survey.rounding() > 1e5 * rounding + 1e-5 * Math.abs(f) + 1e-12 * (first - f);
  }

  private Ending doubtful(Status status, String reason) {
    return new Ending(status, reason, true, leads);
  }

  /** A level valley may turn into a ridge where a variable changes its sign. */
  private void addLead(double[] d, int sign, int[] moved) {
    Arrays.stream(moved)
        .mapToDouble(i -> -x[i] / (sign * d[i]))
        .filter(t -> t > 0)
        .min()
        .ifPresent(
            t -> {
              double[] lead = new double[x.length];
              Vectors.combine(1, x, 1.1 * sign * t, d, lead);
              leads.add(lead);
            });
  }

  private boolean isLevel(double[] d, double curvature) {
    Survey.Ray ahead = survey.walk(d, curvature);
    Survey.Ray behind = survey.walk(Arrays.stream(d).map(each -> -each).toArray(), curvature);
    atEdge |= ahead == Survey.Ray.ENDS || behind == Survey.Ray.ENDS;
    return ahead == Survey.Ray.LEVEL || behind == Survey.Ray.LEVEL;
  }

  private double effect(int i) {
    return curvatures[i] * sizes.past(i, x[i]) * sizes.past(i, x[i]);
  }

  private static String names(Collection<Integer> variables) {
    return variables.stream()
            .limit(NAMED)
            .map(i -> "x[" + i + "]")
            .collect(Collectors.joining(", "))
        + (variables.size() > NAMED ? " and others" : "");
  }
}
