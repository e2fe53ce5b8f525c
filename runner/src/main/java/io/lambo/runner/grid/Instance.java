package io.lambo.runner.grid;

import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.runner.problems.Noise;
import io.lambo.runner.problems.bbob.BbobProblem;
import io.lambo.runner.problems.forms.FormChoice;
import io.lambo.runner.problems.forms.NoisyObjective;
import io.lambo.solver.Bounds;
import io.lambo.solver.Formulation;
import io.lambo.solver.Options;
import io.lambo.solver.Problem;
import java.util.Arrays;

/**
 * A problem at one size, in one form and replicate. These and the seed determine all of its random
 * numbers.
 */
public final class Instance {
  private final RunKey key;
  private final Conditions conditions;
  private final Problem problem;
  private final FormChoice form;

  /** Resolves the instance that a run is on. */
  public Instance(RunKey key, Conditions conditions, Catalog catalog) {
    this.key = key;
    this.conditions = conditions;
    problem = catalog.problem(key.problem());
    form = FormChoice.parse(key.form(), conditions.noiseLevel(), conditions.paperLimits());
  }

  /** Returns the problem, configured for this instance alone. */
  public Problem problem() {
    return problem;
  }

  /**
   * Returns the start in the problem's own variables, clipped into its bounds. Replicates after 0
   * may be perturbed.
   */
  public double[] start() {
    double[] x = problem.start(key.n()).clone();
    if (x.length != key.n()) {
      throw new IllegalStateException(
          key.problem() + " gave a start of " + x.length + " variables for n = " + key.n());
    }
    problem.bounds(key.n()).clip(x);
    if (key.replicate() > 0 && conditions.perturbStart() > 0) {
      Noise noise = new Noise(conditions.seed(), "start", key.problem(), key.n(), key.replicate());
      Arrays.setAll(
          x, j -> x[j] + conditions.perturbStart() * Math.max(1, Math.abs(x[j])) * noise.uniform());
      box(problem.bounds(key.n())).clip(x);
    }
    return x;
  }

  /** Returns a new objective at the beginning of the noise stream for this purpose. */
  public NoisyObjective objective(String purpose) {
    return new NoisyObjective(
        problem,
        start(),
        form,
        new NoisyObjective.Streams(
            noise(purpose), noise(purpose + " derivatives"), noise("variables")));
  }

  /**
   * Returns all that a solver is told.
   *
   * @param withBox whether the box of a BBOB function is given as its bounds
   */
  public Formulation formulation(NoisyObjective objective, boolean withBox) {
    Formulation own = objective.formulation(key.problem());
    return withBox ? own.from(own.start(), box(own.bounds())) : own;
  }

  /** Returns where to search: within the problem's bounds, or in the box of a BBOB function. */
  public Bounds box(Bounds bounds) {
    return problem instanceof BbobProblem ? BbobProblem.box(key.n()) : bounds;
  }

  /** Returns the noise-free value at the start. */
  public double startValue() {
    NoisyObjective objective = objective("start");
    return objective.trueValue(objective.start());
  }

  /** Returns the options of a run, except for the limits that its referee decides. */
  public Options options() {
    return Options.defaults()
        .withMaxEvaluations(conditions.maxEvaluations().at(key.n()))
        .withTimeout(conditions.timeout())
        .withSeed(noise("solver").nextLong());
  }

  /** Returns the seed for the generators of a problem that is written in Python. */
  public int problemSeed() {
    return Math.floorMod(noise("problem").nextLong(), Integer.MAX_VALUE);
  }

  /** Returns the seed for the points of restarts, which are the same for every solver. */
  public long restartSeed() {
    return noise("restarts").nextLong();
  }

  private Noise noise(String purpose) {
    return new Noise(
        conditions.seed(), purpose, key.problem(), key.n(), form.form().label(), key.replicate());
  }
}
