package io.lambo.runner.problems;

import io.lambo.solver.Bounds;
import io.lambo.solver.Constraints;
import io.lambo.solver.Objective;
import io.lambo.solver.Problem;
import io.lambo.solver.ProblemType;
import io.lambo.solver.VectorFunction;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a problem has at one size, which decides the forms and solvers that can be run on it.
 *
 * @param bounds the number of finite bounds on the free variables
 * @param isBoxed whether every variable has two finite bounds, or the problem has a box to search
 *     without being confined to it
 * @param equalities how many of the constraints are equalities
 * @param hasGradient whether the objective and the constraints all have first derivatives
 * @param isFiniteSum whether it gives batches of samples by itself, and not through residuals
 * @param lacksJacobian whether it has residuals and a gradient, but no Jacobian of the residuals
 */
public record Traits(
    ProblemType type,
    int bounds,
    boolean isBoxed,
    int constraints,
    int equalities,
    boolean hasResiduals,
    boolean hasGradient,
    boolean lacksJacobian,
    boolean isFiniteSum) {

  /** A problem that knows its traits without making an objective. */
  public interface Known {
    /** Returns the traits at a valid size. */
    Traits traits(int n);
  }

  /** Returns a problem's traits at size n. This may run a plug-in's code. */
  public static Traits of(Problem problem, int n) {
    if (problem instanceof Known known) {
      return known.traits(n);
    }
    Bounds bounds = problem.bounds(n);
    if (bounds.size() != n) {
      throw new IllegalStateException("it gave bounds for " + bounds.size() + " variables");
    }
    if (FreeVariables.areFewerThanAll(bounds)) {
      bounds = new FreeVariables(bounds).bounds();
      if (bounds.size() == 0) {
        throw new IllegalStateException("its bounds fix every variable");
      }
    }
    Optional<Constraints> constraints = problem.constraints(n).filter(each -> each.size() > 0);
    Objective objective =
        problem instanceof Problem.General general
            ? Objects.requireNonNull(general.objective(n), "its objective is null")
            : null;
    return new Traits(
        type(bounds, constraints.orElse(null)),
        count(bounds),
        isBoxed(bounds),
        constraints.map(Constraints::size).orElse(0),
        constraints.map(each -> equalities(each.bounds())).orElse(0),
        objective == null || objective instanceof Objective.Residuals,
        (objective == null || objective instanceof Objective.WithGradient)
            && constraints.map(Traits::hasJacobian).orElse(true),
        objective instanceof Objective.Residuals
            && objective instanceof Objective.WithGradient
            && !(objective instanceof Objective.WithJacobian),
        objective instanceof Objective.FiniteSum || WithSamples.of(problem) != null);
  }

  /** Returns the type of a problem that is not stated as a fit. */
  public static ProblemType type(Bounds bounds, @Nullable Constraints constraints) {
    if (constraints == null) {
      return bounds.isNone() ? ProblemType.UNCONSTRAINED : ProblemType.BOUNDS;
    }
    return constraints.isLinear() && constraints.knowsLinearRows()
        ? ProblemType.LINEAR
        : ProblemType.NONLINEAR;
  }

  /** Returns the number of finite bounds. */
  public static int count(Bounds bounds) {
    return IntStream.range(0, bounds.isNone() ? 0 : bounds.size())
        .map(
            j ->
                (Double.isFinite(bounds.lower(j)) ? 1 : 0)
                    + (Double.isFinite(bounds.upper(j)) ? 1 : 0))
        .sum();
  }

  /** Returns the number of constraints whose two bounds are equal. */
  public static int equalities(Bounds rows) {
    return (int)
        IntStream.range(0, rows.size()).filter(i -> rows.lower(i) == rows.upper(i)).count();
  }

  /** Whether all bounds are finite. */
  public static boolean isBoxed(Bounds bounds) {
    return count(bounds) == 2L * bounds.size();
  }

  /** Whether a solver can take batches, with as many derivatives as the whole problem has. */
  public boolean hasSamples() {
    return isFiniteSum || (hasResiduals && !lacksJacobian);
  }

  /** Whether a point can be infeasible. */
  public boolean isConstrained() {
    return bounds > 0 || constraints > 0;
  }

  private static boolean hasJacobian(Constraints constraints) {
    return constraints.function() instanceof VectorFunction.WithJacobian;
  }
}
