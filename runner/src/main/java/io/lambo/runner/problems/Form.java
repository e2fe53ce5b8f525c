package io.lambo.runner.problems;

import java.util.Locale;

/** BenDFO's ten ways to turn residuals F into the value that a solver sees. S is ΣF². */
public enum Form {
  SMOOTH("S, the sum of squared residuals", false),
  NONDIFF("the sum of absolute residuals", false),
  ABSWILD("S plus a deterministic oscillation", false),
  WILD3("S times 1 + 0.001 of that oscillation", false),
  RELWILD("S times 1 + noise level of that oscillation", true),
  ABSNORMAL("normal noise added to each residual", true),
  ABSUNIFORM("uniform noise added to each residual", true),
  RELNORMAL("each residual times 1 + normal noise", true),
  RELUNIFORM("each residual times 1 + uniform noise", true),
  NOISY3("each residual times 1 + noise uniform on +-0.001", false);

  private final String description;
  private final boolean takesLevel;

  Form(String description, boolean takesLevel) {
    this.description = description;
    this.takesLevel = takesLevel;
  }

  /** Returns the name in lower case, as the tables hold it. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns one line for listings. */
  public String description() {
    return description;
  }

  /** Whether the noise level changes this form. */
  public boolean takesLevel() {
    return takesLevel;
  }
}
