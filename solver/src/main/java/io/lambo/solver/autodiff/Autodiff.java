package io.lambo.solver.autodiff;

import io.lambo.solver.Bounds;
import io.lambo.solver.Constraints;
import java.util.function.UnaryOperator;

/**
 * Turns a formula F into an objective with exact derivatives. The formula is called once, on a
 * symbolic vector of n variables.
 */
public final class Autodiff {

  private Autodiff() {}

  /** Returns Σ Fᵢ(x)², the least-squares objective. */
  public static ResidualSum sumOfSquares(int n, UnaryOperator<Vec> residuals) {
    return new ResidualSum.Squares(n, residuals);
  }

  /** Returns Σ |Fᵢ(x)|, with gradient Jᵀ sign F and Hessian Σ sign(Fᵢ) ∇²Fᵢ. */
  public static ResidualSum sumOfAbsolutes(int n, UnaryOperator<Vec> residuals) {
    return new ResidualSum(n, residuals, ResidualSum.Loss.ABSOLUTE);
  }

  /** Returns the constraints lower ≤ F(x) ≤ upper, and works out which of them are linear. */
  public static Constraints constraints(int n, UnaryOperator<Vec> formula, Bounds bounds) {
    FormulaFunction function = new FormulaFunction(n, formula);
    boolean[] linear = ChainRule.linearEntries(function.tape);
    if (linear.length != bounds.size()) {
      throw new IllegalArgumentException(
          "the formula has "
              + linear.length
              + " entries, and there are bounds for "
              + bounds.size());
    }
    return new Constraints(function, bounds, row -> linear[row]);
  }

  /** Returns Σ Fᵢ(x), for objectives that are not least squares. */
  public static ResidualSum sum(int n, UnaryOperator<Vec> terms) {
    return new ResidualSum(n, terms, ResidualSum.Loss.PLAIN);
  }
}
