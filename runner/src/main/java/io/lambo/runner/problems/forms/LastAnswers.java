package io.lambo.runner.problems.forms;

import io.lambo.solver.Call;
import io.lambo.solver.arrays.CsrMatrix;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The noise-free part of the latest answer of each kind that a solver was given. With these, a
 * point can be judged without calling the problem again.
 */
public final class LastAnswers {

  private final Map<Call, double[]> points = new EnumMap<>(Call.class);
  private final Map<Call, double[]> vectors = new EnumMap<>(Call.class);
  private final Map<Call, CsrMatrix> matrices = new EnumMap<>(Call.class);

  private boolean keeps;

  /** Starts keeping answers, which costs a copy of each. */
  public void startKeeping() {
    keeps = true;
  }

  /** Returns the gradient at x, or null if the answers do not tell it. */
  public double @Nullable [] gradient(double[] x) {
    double[] residuals = vector(Call.RESIDUALS, x);
    CsrMatrix jacobian = matrix(Call.JACOBIAN, x);
    if (residuals == null || jacobian == null) {
      return vector(Call.GRADIENT, x);
    }
    return Arrays.stream(jacobian.transposeTimes(residuals)).map(half -> 2 * half).toArray();
  }

  public double @Nullable [] vector(Call call, double[] x) {
    return Arrays.equals(points.get(call), x) ? vectors.get(call) : null;
  }

  public @Nullable CsrMatrix matrix(Call call, double[] x) {
    return Arrays.equals(points.get(call), x) ? matrices.get(call) : null;
  }

  /** Keeps a copy of an answer, and returns the answer. */
  double[] keep(Call call, double[] x, double[] answer) {
    if (keeps) {
      points.put(call, x.clone());
      vectors.put(call, answer.clone());
    }
    return answer;
  }

  CsrMatrix keep(Call call, double[] x, CsrMatrix answer) {
    if (keeps) {
      points.put(call, x.clone());
      matrices.put(call, answer.withValues(answer.values().clone()));
    }
    return answer;
  }
}
