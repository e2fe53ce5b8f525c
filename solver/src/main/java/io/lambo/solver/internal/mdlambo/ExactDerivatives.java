package io.lambo.solver.internal.mdlambo;

import io.lambo.solver.Search;
import io.lambo.solver.internal.algebra.Vectors;
import io.lambo.solver.internal.step.DenseModel;
import io.lambo.solver.internal.step.Model;
import org.jspecify.annotations.Nullable;

/** The Taylor model, from the objective's own gradient and Hessian products. */
final class ExactDerivatives implements Derivatives {
  private final Search search;
  private @Nullable WholeSpaceModel whole;

  ExactDerivatives(Search search) {
    this.search = search;
  }

  @Override
  public boolean isExact() {
    return true;
  }

  @Override
  public boolean differentiate(Iterates.Iterate point, double reach) {
    search.gradient(point.x(), point.gradient());
    return Double.isFinite(Vectors.norm(point.gradient()));
  }

  @Override
  public void hessianTimes(Frame frame, double[] v, double[] out) {
    search.hessianProduct(frame.iterate().x(), v, out);
  }

  @Override
  public Model project(Frame frame, double radius) {
    frame.rebuild();
    if (!frame.isWholeSpace()) {
      return new DenseModel(frame.coordinates(frame.gradient()), frame.projectedHessian());
    }
    if (whole == null) {
      whole = new WholeSpaceModel(frame);
    }
    whole.forget();
    return whole;
  }

  @Override
  public Model afterRejection(Frame frame, Model model, double radius) {
    return model;
  }
}
