package io.lambo.runner.problems.forms;

import io.lambo.runner.problems.Noise;
import io.lambo.runner.problems.variables.Rotation;
import io.lambo.runner.problems.variables.VariableChange;
import io.lambo.runner.text.Words;
import io.lambo.solver.Parameters;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * A form with its options.
 *
 * @param amount the form's one number: its noise level, digits, mesh, rate or decades
 * @param type how {@code noisy} sizes its noise
 * @param gradientNoise the relative deviation of each entry of a gradient or a product
 * @param disturbsDerivatives whether those entries get the same kind of noise as the values, in
 *     place of {@code gradientNoise}
 * @param disturbsConstraints whether the nonlinear constraints get the noise of the values too
 */
public record FormChoice(
    Form form,
    double amount,
    String type,
    double gradientNoise,
    boolean disturbsDerivatives,
    boolean disturbsConstraints) {
  private static final double ANY = Double.POSITIVE_INFINITY;

  /**
   * Parses a text such as {@code relnormal:noise=0.1}.
   *
   * @param level the noise level to use if the text gives none
   * @throws IllegalArgumentException naming what is wrong with the text
   */
  public static FormChoice parse(String text, double level) {
    Parameters parameters = new Parameters(text);
    FormChoice choice = from(parameters, level);
    parameters.rejectUnknown();
    return choice;
  }

  /** Reads the form that the parameters name, with every option that the form takes. */
  public static FormChoice from(Parameters p, double level) {
    List<String> labels = Arrays.stream(Form.values()).map(Form::label).toList();
    if (!labels.contains(p.name())) {
      throw new IllegalArgumentException(Words.unknown("form", p.name(), labels));
    }
    Form form = Form.valueOf(p.name().toUpperCase(Locale.ROOT).replace('-', '_'));
    double amount =
        switch (form) {
          case RELWILD, ABSNORMAL, ABSUNIFORM, RELNORMAL, RELUNIFORM, NOISY ->
              p.number("noise", level, 0, ANY);
          case TRUNCATED -> p.integer("digits", 6, 1, 15);
          case QUANTIZED -> p.positive("mesh", 1e-3);
          case RANDOM_NAN -> p.number("rate", 0.05, 0, 1);
          case RESCALED -> p.number("decades", 3, 0, 100);
          default -> 0;
        };
    String type = form == Form.NOISY ? p.choice("type", "mixed", "absolute", "relative") : "";
    boolean constraints =
        form == Form.NOISY && p.choice("constraints", "false", "true").equals("true");
    double gradientNoise = p.number("gradient-noise", 0, 0, ANY);
    return new FormChoice(
        form,
        amount,
        type,
        gradientNoise,
        form == Form.NOISY && amount > 0 && gradientNoise == 0,
        constraints);
  }

  /**
   * Parses a form as {@link #parse(String, double)} does, except that with the paper's limits
   * {@code noisy} keeps its exact derivatives.
   */
  public static FormChoice parse(String text, double level, boolean paperLimits) {
    FormChoice read = parse(text, level);
    return paperLimits
        ? new FormChoice(
            read.form, read.amount, read.type, read.gradientNoise, false, read.disturbsConstraints)
        : read;
  }

  /** Whether the derivatives that a solver sees are the true ones. */
  public boolean hasExactDerivatives() {
    return gradientNoise == 0 && !disturbsDerivatives;
  }

  /** Returns the form's change of n variables, or nothing if it leaves the variables alone. */
  Optional<VariableChange> variableChange(int n, Noise noise) {
    return switch (form) {
      case PERMUTED -> Optional.of(new VariableChange.Permutation(n, noise));
      case ROTATED -> Optional.of(new Rotation(n, noise));
      case RESCALED -> Optional.of(new VariableChange.Units(n, amount, noise));
      default -> Optional.empty();
    };
  }
}
