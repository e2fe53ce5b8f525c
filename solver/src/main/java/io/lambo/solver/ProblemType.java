package io.lambo.solver;

import java.util.Locale;

/** What a problem has besides its objective. */
public enum ProblemType {
  /** Neither bounds nor constraints. */
  UNCONSTRAINED,
  /** Bounds on the variables alone. */
  BOUNDS,
  /** A fit, which is stated by its residuals. It may have bounds. */
  LEAST_SQUARES,
  /** Linear constraints, and perhaps bounds. */
  LINEAR,
  /** Any constraints, and perhaps bounds. */
  NONLINEAR;

  /** Returns the name as the setting {@code types} has it, such as {@code least-squares}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
