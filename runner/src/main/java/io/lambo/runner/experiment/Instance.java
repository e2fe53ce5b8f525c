package io.lambo.runner.experiment;

import io.lambo.runner.problems.Form;
import io.lambo.runner.problems.Noise;
import io.lambo.runner.problems.NoisyObjective;
import io.lambo.solver.Options;
import io.lambo.solver.Parameters;
import io.lambo.solver.Problem;
import io.lambo.solver.internal.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** A problem at one size, in one form and replicate. All that is random in it is fixed by those. */
public final class Instance {
  private final RunKey key;
  private final Conditions conditions;
  private final Problem problem;
  private final FormChoice form;

  /** A form with its noise level, from a text such as {@code relnormal:noise=0.1}. */
  public record FormChoice(Form form, double level) {

    /** Parses the text; the fallback is the level where it gives none. */
    public static FormChoice parse(String text, double fallback) {
      Parameters parameters = new Parameters(text);
      List<String> labels = Arrays.stream(Form.values()).map(Form::label).toList();
      if (!labels.contains(parameters.name())) {
        throw new BadInput(Words.unknown("form", parameters.name(), labels));
      }
      Form form = Form.valueOf(parameters.name().toUpperCase(Locale.ROOT));
      double level =
          form.takesLevel() ? parameters.number("noise", fallback, 0, Double.POSITIVE_INFINITY) : 0;
      parameters.rejectUnknown();
      return new FormChoice(form, level);
    }
  }

  /** Resolves the instance that a run is on. */
  public Instance(RunKey key, Conditions conditions, Catalog catalog) {
    this.key = key;
    this.conditions = conditions;
    problem = catalog.problem(key.problem());
    form = FormChoice.parse(key.form(), conditions.noiseLevel());
  }

  /** Returns the start. Replicate 0 has the problem's own, and later ones may be perturbed. */
  public double[] start() {
    double[] x = problem.start(key.n()).clone();
    if (x.length != key.n()) {
      throw new IllegalStateException(
          key.problem() + " gave a start of " + x.length + " variables for n = " + key.n());
    }
    if (key.replicate() > 0 && conditions.perturbStart() > 0) {
      Noise noise = new Noise(conditions.seed(), "start", key.problem(), key.n(), key.replicate());
      Arrays.setAll(
          x, j -> x[j] + conditions.perturbStart() * Math.max(1, Math.abs(x[j])) * noise.uniform());
    }
    return x;
  }

  /** Returns a new objective at the beginning of the noise stream for this purpose. */
  public NoisyObjective objective(String purpose) {
    return new NoisyObjective(problem, key.n(), form.form(), form.level(), noise(purpose));
  }

  /** Returns the noise-free value at the start. */
  public double startValue() {
    return objective("start").trueValue(start());
  }

  /** Returns the limits, and the seed for the solver's own random choices. */
  public Options options() {
    return Options.defaults()
        .withMaxIterations(conditions.maxIterations())
        .withMaxEvaluations(conditions.maxEvaluations())
        .withGradientTolerance(conditions.gradientTolerance())
        .withTimeout(conditions.timeout())
        .withSeed(noise("solver").nextLong());
  }

  private Noise noise(String purpose) {
    return new Noise(
        conditions.seed(), purpose, key.problem(), key.n(), form.form().label(), key.replicate());
  }
}
