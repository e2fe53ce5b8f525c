package io.lambo.runner.problems.sif.evaluation;

import io.lambo.runner.problems.sif.model.SifModel;
import io.lambo.solver.VectorFunction;
import io.lambo.solver.arrays.CsrMatrix;
import org.jspecify.annotations.Nullable;

/** The constraints or residuals of a model, with their derivatives. Each thread needs its own. */
public final class RowEvaluator implements VectorFunction.WithHessians {
  private final SifModel.ConstraintRows rows;
  private final Evaluator groups;
  private final double[] inverseScales;
  private final double[] values;
  private final double[] factors;

  /** The Jacobian's terms are built on first use, since many solvers never ask for a Jacobian. */
  private @Nullable JacobianTerms terms;

  public RowEvaluator(SifModel.ConstraintRows rows) {
    this.rows = rows;
    groups = new Evaluator(rows.groups(), true);
    inverseScales = rows.groups().factors();
    values = new double[inverseScales.length];
    factors = new double[inverseScales.length];
  }

  @Override
  public double[] values(double[] x) {
    double[] unscaled = groups.groupValues(x);
    int[] places = rows.places();
    for (int i = 0; i < values.length; i++) {
      values[i] = inverseScales[places[i]] * unscaled[places[i]];
    }
    return values;
  }

  @Override
  public CsrMatrix jacobian(double[] x) {
    if (terms == null) {
      terms = new JacobianTerms(rows.groups(), rows.places());
    }
    double[] groupSlopes = groups.slopes(x, terms.elementSlopes());
    return terms.jacobian(groupSlopes);
  }

  @Override
  public void hessianProduct(double[] x, double[] weights, double[] v, double[] out) {
    weighted(weights).hessianProduct(x, v, out);
  }

  @Override
  public CsrMatrix sparseHessian(double[] x, double[] weights) {
    return weighted(weights).sparseHessian(x);
  }

  @Override
  public boolean assemblesHessian() {
    return true;
  }

  private Evaluator weighted(double[] weights) {
    int[] places = rows.places();
    for (int i = 0; i < places.length; i++) {
      factors[places[i]] = inverseScales[places[i]] * weights[i];
    }
    groups.setFactors(factors);
    return groups;
  }
}
