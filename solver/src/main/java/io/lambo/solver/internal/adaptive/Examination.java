package io.lambo.solver.internal.adaptive;

import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.Collection;

/** A look at the iterate of a descent with derivatives, through its model and by values. */
final class Examination {
  private final Oracle oracle;
  private final NoiseEstimate noise;
  private final Point at;
  private final Survey survey;
  private final Verdict verdict;

  /**
   * Makes it.
   *
   * @param last whether the descent is stuck; if it only crawls, just plateaus are looked for
   * @param negligible a change of f that is known not to matter
   * @param scratch a move that may be overwritten
   */
  Examination(
      Oracle oracle,
      NoiseEstimate noise,
      Point at,
      Model model,
      boolean last,
      double negligible,
      Move scratch) {
    this.oracle = oracle;
    this.noise = noise;
    this.at = at;
    survey =
        new Survey(
            oracle::value,
            oracle.sizes,
            oracle.search.random(),
            at.x,
            at.f,
            Math.max(negligible, noise.bound()));
    verdict = new Verdict(oracle.search, oracle.sizes, survey, model.curvatures());
    verdict.tryVariables(last);
    if (model instanceof WholeModel whole) {
      tryAxes(whole.eigenmodel(), last);
    } else if (model instanceof SubspaceModel subspace && !verdict.canBeNoLower()) {
      subspace.findSoftest(scratch);
      verdict.tryDirection(scratch.step, scratch.curvature);
      // Along a random line, a gradient that is wrongly 0 shows a lower value.
      Arrays.setAll(
          scratch.step, i -> oracle.search.random().nextGaussian() * oracle.sizes.of(i, at.x[i]));
      verdict.tryDirection(scratch.step, Double.POSITIVE_INFINITY);
    }
  }

  Survey survey() {
    return survey;
  }

  /** Whether the descent should go on from the survey's lowest point. */
  boolean foundWayOn() {
    return survey.foundLower() && !verdict.canBeNoLower();
  }

  Collection<Integer> runOff() {
    return verdict.runOff();
  }

  /** Returns the ending, given the decrease that the model still promises and f at the start. */
  Ending ending(double promised, double first) {
    return verdict.ending(promised, first, oracle.isExact());
  }

  /** Whether what stops the descent is a gradient that the values contradict. */
  boolean refutesGradient(double promised) {
    if (!oracle.isExact()
        || noise.isNoisy()
        || verdict.canBeNoLower()
        || (survey.hides(promised) && !survey.foundLower())) {
      return false;
    }
    double[] d = new double[at.x.length];
    Arrays.setAll(d, i -> -at.g[i] * oracle.sizes.of(i, at.x[i]) * oracle.sizes.of(i, at.x[i]));
    if (noise.refutes(at, d, survey.rounding())) {
      return true;
    }
    Vectors.combine(1, survey.lowestPoint(), -1, at.x, d);
    return survey.foundLower() && noise.refutes(at, d, survey.rounding());
  }

  /** The variables by themselves show nothing of a soft direction that mixes them. */
  private void tryAxes(Eigenmodel model, boolean last) {
    double largest = Vectors.maxNorm(model.curvatures());
    double[] d = new double[at.x.length];
    for (int k = 0; k < d.length && d.length > 1; k++) {
      if (model.curvatures()[k] <= 1e-7 * largest) {
        Vectors.products(1, model.units(), model.axes()[k], d);
        verdict.noteValley(d, model.curvatures()[k], last ? Verdict.VASTLY : Verdict.VASTLY / 30);
        if (last) {
          verdict.tryDirection(d, model.curvatures()[k]);
        }
      }
    }
  }
}
