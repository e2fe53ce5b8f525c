package io.lambo.solver;

import io.lambo.solver.internal.BuiltInSolvers;
import io.lambo.solver.internal.Words;
import io.lambo.solver.internal.mdlambo.MdLambo;
import io.lambo.solver.subspace.Subspace;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/**
 * The library's entry point, which minimises an objective from a start.
 *
 * <pre>{@code
 * Objective f = Autodiff.sumOfSquares(2, x -> x.square().minus(2));
 * Result result = Lambo.minimize(f, new double[] {1, 1});
 * }</pre>
 */
public final class Lambo {

  private static final Set<ProblemType> WITH_BOUNDS =
      Set.of(ProblemType.BOUNDS, ProblemType.LINEAR, ProblemType.NONLINEAR);

  private Lambo() {}

  /** Minimises with the default solver and options. */
  public static Result minimize(Objective objective, double[] start) {
    return minimize(objective, start, Options.defaults());
  }

  /** Minimises with the default solver for the derivatives that the objective has. */
  public static Result minimize(Objective objective, double[] start, Options options) {
    boolean gradient = objective instanceof Objective.WithGradient;
    String name = gradient ? BuiltInSolvers.DEFAULT : BuiltInSolvers.DEFAULT_WITHOUT_DERIVATIVES;
    return minimize(objective, start, solver(name), options);
  }

  /**
   * Minimises with the given solver. The start is not changed. What the objective or the listener
   * throws passes through.
   *
   * @throws IllegalArgumentException if the start is empty or too long for the solver, if the
   *     solver needs a derivative that the objective lacks, or if it cannot keep the bounds
   */
  public static Result minimize(
      Objective objective, double[] start, Solver solver, Options options) {
    check(start, solver);
    Bounds bounds = bounds(options, start, solver);
    checkTerms(options, solver);
    Loss loss = options.loss();
    Formulation problem =
        Formulation.of(
            loss == null ? objective : loss.of(objective), start, bounds, options.constraints());
    if (options.l1().length == 0) {
      Result result = new Search(problem, options, null).run(solver);
      return result.at(result.x(), result.value(), result.reason(), objective, bounds, options);
    }
    SplitVariables split = new SplitVariables(problem, options.l1());
    IterationListener listener = options.listener();
    Options inner =
        listener == null
            ? options
            : options.withListener(
                seen ->
                    listener.onIteration(
                        new Iteration(
                            seen.number(),
                            split.joined(seen.x()),
                            split.value(seen.x(), seen.value()),
                            seen.gradientNorm(),
                            seen.trial(),
                            seen.counts(),
                            seen.seconds())));
    Result result = new Search(split.formulation(), inner, null).run(solver);
    double[] z = result.x();
    return result.at(
        split.joined(z),
        split.value(z, result.value()),
        split.reason(result.reason()),
        objective,
        bounds,
        options);
  }

  private static void checkTerms(Options options, Solver solver) {
    Constraints constraints = options.constraints();
    boolean takesThem =
        constraints == null
            || solver.takes().contains(ProblemType.NONLINEAR)
            || (constraints.isLinear() && solver.takes().contains(ProblemType.LINEAR));
    if (!takesThem
        || (options.l1().length > 0 && Collections.disjoint(solver.takes(), WITH_BOUNDS))) {
      throw new IllegalArgumentException(
          "the solver "
              + solver.name()
              + " cannot take "
              + (takesThem ? "an L1 term; " : "these constraints; ")
              + BuiltInSolvers.DEFAULT
              + " can");
    }
  }

  /**
   * Minimises a problem under a referee, which judges the run by its calls. The bounds must come
   * from the problem, not from the options.
   */
  public static Result minimize(
      Formulation problem, Solver solver, Options options, Referee referee) {
    check(problem.start(), solver);
    if (options.bounds() != null || !options.obstacleToCovariance().isEmpty()) {
      throw new IllegalArgumentException(
          "the options have bounds or other terms, but a run under a referee takes them from its"
              + " Formulation");
    }
    return new Search(problem, options, referee).run(solver);
  }

  private static Bounds bounds(Options options, double[] start, Solver solver) {
    Bounds bounds = options.bounds();
    if (bounds == null) {
      return Bounds.none(start.length);
    } else if (bounds.size() != start.length) {
      throw new IllegalArgumentException(
          "there are bounds for "
              + bounds.size()
              + " variables, and the start has "
              + start.length);
    } else if (!bounds.isNone() && Collections.disjoint(solver.takes(), WITH_BOUNDS)) {
      throw new IllegalArgumentException(
          "the solver "
              + solver.name()
              + " cannot keep bounds; "
              + BuiltInSolvers.DEFAULT
              + " can");
    }
    for (int i = 0; i < start.length && !bounds.isNone(); i++) {
      if (Double.isNaN(start[i])) {
        throw new IllegalArgumentException(
            "the start is NaN at index " + i + ", and so within no bounds");
      }
    }
    return bounds;
  }

  private static void check(double[] start, Solver solver) {
    if (start.length == 0) {
      throw new IllegalArgumentException("the start has no variables");
    }
    if (start.length > solver.maxSize()) {
      throw new IllegalArgumentException(
          "with these options "
              + solver.name()
              + " takes at most "
              + solver.maxSize()
              + " variables, not "
              + start.length);
    }
  }

  /**
   * Returns a built-in solver by name and options, such as {@code s6:step=cubic:sigma=2}.
   *
   * @throws IllegalArgumentException naming what is wrong and the nearest valid word
   */
  public static Solver solver(String text) {
    Parameters parameters = new Parameters(text);
    List<Solver> all = BuiltInSolvers.all();
    for (Solver solver : all) {
      if (solver.name().equals(parameters.name())) {
        Solver configured = solver.configure(parameters);
        parameters.rejectUnknown();
        return configured;
      }
    }
    throw new IllegalArgumentException(
        Words.unknown("solver", parameters.name(), all.stream().map(Solver::name).toList()));
  }

  /** Returns MD-LAMBO on a subspace of your own, with default options. */
  public static Solver solver(Subspace subspace) {
    return new MdLambo(subspace);
  }
}
