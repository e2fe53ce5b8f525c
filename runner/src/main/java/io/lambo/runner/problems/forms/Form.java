package io.lambo.runner.problems.forms;

import io.lambo.runner.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The ways to turn a problem f into what a solver sees. For residuals F, f is ΣF². */
public enum Form {
  SMOOTH("f itself: for residuals, the sum of their squares"),
  NONDIFF("the sum of absolute residuals"),
  ABSWILD("f plus a deterministic oscillation"),
  WILD3("f times 1 + 0.001 of that oscillation"),
  RELWILD("f times 1 + noise level of that oscillation"),
  ABSNORMAL("normal noise added to each residual"),
  ABSUNIFORM("uniform noise added to each residual"),
  RELNORMAL("each residual times 1 + normal noise"),
  RELUNIFORM("each residual times 1 + uniform noise"),
  NOISY3("each residual times 1 + noise uniform on +-0.001"),
  NOISY("f plus normal noise, of size max(1, |f|), 1 or |f|"),
  TRUNCATED("f cut off after some significant digits"),
  QUANTIZED("f at the nearest point of a mesh"),
  RANDOM_NAN("f, or at random NaN; never at the start"),
  PERMUTED("f with its variables in a random order"),
  ROTATED("f with its variables randomly rotated"),
  RESCALED("f with each variable in a random unit"),
  UNRELAXABLE("f, but infinite outside the bounds or inequalities"),
  NONQUANTIFIABLE("f, and of each nonlinear constraint only whether it holds");

  private final String description;

  Form(String description) {
    this.description = description;
  }

  /** Returns the ten forms of BenDFO, which are what {@code all} means. */
  public static List<Form> ten() {
    return Arrays.stream(values()).filter(form -> form.compareTo(NOISY3) <= 0).toList();
  }

  /** Returns the name in lower case, as the tables hold it. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns one line for listings. */
  public String description() {
    return description;
  }

  /**
   * Whether the value that a solver sees is the sum of the squares of residuals that it can see.
   */
  public boolean showsResiduals() {
    return switch (this) {
      case NONDIFF, ABSWILD, WILD3, RELWILD, NOISY, TRUNCATED, RANDOM_NAN -> false;
      default -> true;
    };
  }

  /** Whether a finite value that a solver sees may differ from the true one. */
  public boolean disturbsValues() {
    return switch (this) {
      case SMOOTH, NONDIFF, PERMUTED, ROTATED, RESCALED, UNRELAXABLE, NONQUANTIFIABLE -> false;
      default -> true;
    };
  }

  /**
   * Returns the form that a name in the tables stands for, or nothing for an unknown name from an
   * imported file.
   */
  public static Optional<Form> of(String name) {
    String stem = Words.stem(name);
    return Arrays.stream(values()).filter(form -> form.label().equals(stem)).findAny();
  }

  /** Returns the name of the form that gives a form's true function, free of noise. */
  public static String trueForm(String name) {
    return of(name).map(form -> (form == NONDIFF ? NONDIFF : SMOOTH).label()).orElse(name);
  }

  /** Whether it is defined only for a problem that gives residuals. */
  public boolean needsResiduals() {
    return this == NONDIFF || disturbsResiduals();
  }

  boolean disturbsResiduals() {
    return switch (this) {
      case ABSNORMAL, ABSUNIFORM, RELNORMAL, RELUNIFORM, NOISY3 -> true;
      default -> false;
    };
  }
}
