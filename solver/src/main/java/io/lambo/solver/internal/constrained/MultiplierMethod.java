package io.lambo.solver.internal.constrained;

import io.lambo.solver.Lambo;
import io.lambo.solver.Objective;
import io.lambo.solver.Options;
import io.lambo.solver.Result;
import io.lambo.solver.Search;
import io.lambo.solver.Solver;
import io.lambo.solver.Status;
import io.lambo.solver.internal.ValueBudget;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.OptionalInt;

/**
 * The method of multipliers (Birgin and Martínez 2014). Each round minimises the {@link Lagrangian}
 * within the bounds, and then updates the multipliers and the penalties.
 *
 * <p>Where the constraints hold, the Lagrangian is at most f, and it equals f where its distances
 * are 0. So a minimum of it with such distances is a minimum of the problem, and the evidence for
 * it is that of the bounded solver.
 */
public final class MultiplierMethod {
  /** The first penalty, where f and each constraint are measured by their change over x's size. */
  private static final double FIRST_PENALTY = 10;

  /** A penalty grows by the first factor unless its distance has fallen to the second share. */
  private static final double GROWTH = 10;

  private static final double PROGRESS = 0.25;

  /** A violation below this share may be the error of a descent, and shows no infeasibility. */
  private static final double NEARLY_FEASIBLE = 1e-7;

  /** A round is taken back if it strays this many such changes further from the constraints. */
  private static final double ASTRAY = 100;

  /** After this many rounds that gain no feasibility, the violation is minimised by itself. */
  private static final int MOST_FRUITLESS = 4;

  /** Once x has grown by this factor, rounding hides all that was known at the start. */
  private static final double VAST = 1e12;

  private static final int MOST_ROUNDS = 60;

  /** The default budget of values is that of this many runs without constraints. */
  private static final int BUDGETS = 10;

  private final Search search;
  private final Solver bounded;
  private final boolean exact;
  private final boolean hasTolerance;
  private final Point start;
  private final Scales scales;
  private final double[] penalties;
  private double[] multipliers;
  private Point at;
  private boolean hasEnded;

  private MultiplierMethod(Search search, Solver bounded, Point start) {
    this.search = search;
    this.bounded = bounded;
    this.start = start;
    exact = bounded.needsGradient();
    hasTolerance = !search.ownConvergence();
    at = start;
    multipliers = new double[start.c.length];
    scales = new Scales(search, exact, start);
    double scale = Scales.positive(scales.ofObjective(start));
    penalties =
        Arrays.stream(scales.first()).map(each -> FIRST_PENALTY * scale / each / each).toArray();
  }

  /** Minimises under the constraints of a run, with a solver that keeps the bounds. */
  public static void minimize(Search search, Solver bounded) {
    search.budgetValues(BUDGETS * ValueBudget.USUAL * (search.size() + 1L));
    search.multipliers(new double[search.constraints().size()]);
    Point start = new Point(search, search.start());
    if (!search.report(start.x, start.f)) {
      return;
    } else if (!start.isFinite()) {
      search.end(Status.NON_FINITE, "the value or a constraint is not finite at the start");
      return;
    }
    new MultiplierMethod(search, bounded, start).run();
  }

  private void run() {
    double[] before = at.violations();
    double leastViolation = Double.POSITIVE_INFINITY;
    int fruitless = 0;
    boolean isLast = false;
    for (int round = 0; round < MOST_ROUNDS && !hasEnded; round++) {
      Lagrangian lagrangian = new Lagrangian(search, at, 1, multipliers, penalties);
      double strayed = ASTRAY * (1 + Scales.share(at.violations(), scales.first()));
      Result inner = descend(lagrangian, at, isLast, strayed);
      Point end = lagrangian.at(inner.x());
      if (inner.status() == Status.NON_FINITE) {
        search.end(Status.NON_FINITE, inner.reason());
        return;
      } else if (!(Scales.share(end.violations(), scales.first()) <= strayed)) {
        Vectors.scale(GROWTH, penalties, penalties);
        continue;
      }
      at = end;
      double[] distances = lagrangian.distances(at);
      double[] units = scales.at(at);
      multipliers = lagrangian.estimates(at);
      search.multipliers(multipliers);
      boolean isNearlyFeasible = Scales.share(at.violations(), units) < NEARLY_FEASIBLE;
      if (Scales.share(distances, units) <= Scales.FEASIBLE) {
        scales.tighten(units, at, multipliers);
      }
      boolean holds = Scales.share(distances, units) <= Scales.FEASIBLE;
      if (holds && Vectors.maxNorm(at.x) > VAST * Math.max(1, Vectors.maxNorm(start.x))) {
        end(
            Status.STALLED,
            "x has grown vastly, so f may be unbounded below; if it is not, start from here");
        return;
      }
      if (holds
          && (inner.status() == Status.CONVERGED || (isLast && inner.status() == Status.STALLED))) {
        boolean isProved = inner.status() == Status.CONVERGED;
        end(
            inner.status(),
            (isProved ? "" : "with the penalties of the constraints added to f, ")
                + inner.reason());
        return;
      }
      isLast |= holds;
      double limit = Math.max(Scales.FEASIBLE, PROGRESS * Scales.share(before, units));
      for (int i = 0; i < penalties.length; i++) {
        penalties[i] *= round > 0 && Math.abs(distances[i]) > limit * units[i] ? GROWTH : 1;
      }
      before = distances;
      double violation = Scales.share(at.violations(), scales.first());
      fruitless =
          violation < (1 - PROGRESS) * leastViolation || isNearlyFeasible ? 0 : fruitless + 1;
      leastViolation = Math.min(leastViolation, violation);
      if (fruitless == MOST_FRUITLESS) {
        restoreFeasibility();
        leastViolation = Double.POSITIVE_INFINITY;
        isLast = false;
      }
    }
    end(Status.STALLED, "the multipliers have not settled in " + MOST_ROUNDS + " rounds");
  }

  /** Minimises the violation alone, from here and then from around the start, or ends the run. */
  private void restoreFeasibility() {
    double[] weights = Arrays.stream(scales.first()).map(each -> 1 / each / each).toArray();
    multipliers = new double[weights.length];
    search.multipliers(multipliers);
    double least = Double.POSITIVE_INFINITY;
    boolean isProved = false;
    Point from = at;
    for (int k = 0; k <= MOST_FRUITLESS && !hasEnded; k++) {
      Lagrangian violation = new Lagrangian(search, from, 0, multipliers, weights);
      Result inner = descend(violation, from, true, Double.POSITIVE_INFINITY);
      if (inner.value() < (1 - Math.sqrt(Scales.FEASIBLE)) * least) {
        least = inner.value();
        at = violation.at(inner.x());
        isProved = inner.status() == Status.CONVERGED || inner.status() == Status.STALLED;
      }
      if (Scales.share(at.violations(), scales.at(at)) <= NEARLY_FEASIBLE) {
        return;
      }
      from = new Point(search, aroundStart(k));
    }
    end(
        isProved ? Status.INFEASIBLE : Status.STALLED,
        "no point was found that meets the constraints; from here and from around the start, no"
            + " descent violates them less");
  }

  /** Minimises a Lagrangian, to the end or else roughly, and reports each iterate. */
  private Result descend(Lagrangian lagrangian, Point from, boolean toTheEnd, double strayed) {
    Objective objective =
        !exact
            ? x -> lagrangian.value(x)
            : search.hasHessian()
                    || (search.size() > Lagrangian.MOST_FOR_HESSIAN
                        && search.offers(Objective.WithHessian.class))
                ? lagrangian
                : Objective.of(lagrangian, lagrangian::gradient);
    Roughness rough = new Roughness(search.size());
    Options options =
        Options.defaults()
            .withBounds(search.bounds().lower(), search.bounds().upper())
            .withSeed(search.random().nextLong())
            .withListener(
                seen -> {
                  Point point = lagrangian.at(seen.x());
                  hasEnded |= seen.number() > 0 && !search.report(point.x, point.f);
                  return !hasEnded
                      && Scales.share(point.violations(), scales.first()) <= strayed
                      && (toTheEnd || !rough.isEnough(seen));
                });
    boolean seeksTolerance = toTheEnd && hasTolerance && Double.isFinite(strayed);
    return Lambo.minimize(
        objective,
        from.x,
        bounded,
        seeksTolerance ? options.withGradientTolerance(search.gradientTolerance()) : options);
  }

  private void end(Status status, String reason) {
    if (!hasEnded && search.report(at.x, at.f)) {
      boolean isSuspect =
          status != Status.CONVERGED
              && exact
              && !hasTolerance
              && search.constraints().hasJacobian();
      OptionalInt wrong = isSuspect ? JacobianAudit.wrongRow(search, start) : OptionalInt.empty();
      search.answer(at.x);
      if (wrong.isPresent()) {
        search.end(
            Status.STALLED,
            "the Jacobian of constraint "
                + wrong.getAsInt()
                + " disagrees with its values at the start");
      } else {
        search.end(status, reason);
      }
    }
    hasEnded = true;
  }

  private double[] aroundStart(int spread) {
    double[] x = start.x.clone();
    Arrays.setAll(
        x, j -> x[j] + spread * search.random().nextGaussian() * Scales.positive(Math.abs(x[j])));
    search.bounds().clip(x);
    return x;
  }
}
