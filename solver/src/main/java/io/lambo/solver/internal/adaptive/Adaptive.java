package io.lambo.solver.internal.adaptive;

import io.lambo.solver.Parameters;
import io.lambo.solver.ProblemType;
import io.lambo.solver.Search;
import io.lambo.solver.Solver;
import io.lambo.solver.Status;
import io.lambo.solver.internal.ValueBudget;
import io.lambo.solver.internal.adaptive.convergence.Finding;
import io.lambo.solver.internal.adaptive.gradient.TrustRegionOptions;
import io.lambo.solver.internal.adaptive.objective.Mechanism;
import io.lambo.solver.internal.adaptive.objective.Oracle;
import io.lambo.solver.internal.adaptive.objective.Progress;
import io.lambo.solver.internal.constrained.MultiplierMethod;
import java.util.Set;

/**
 * The default solver, as its options set it. {@link AdaptiveRun} has the main loop, and
 * docs/adaptive.md describes the method.
 *
 * @param valuesOnly whether to ask for no derivatives
 * @param without the mechanism that is switched off
 */
public record Adaptive(TrustRegionOptions options, boolean valuesOnly, Mechanism without)
    implements Solver {
  /** Returns the solver configured by the given options. */
  public static Adaptive from(Parameters p) {
    return new Adaptive(
        new TrustRegionOptions(
            p.integer("memory", 0, 0, 1000),
            p.integer("dimension", 5, 1, 100),
            p.number("forcing", 0.5, 0, 1),
            p.positive("radius", 1),
            p.choice("noise", "estimate", "none").equals("none"),
            false),
        p.choice("derivatives", "exact", "none").equals("none"),
        Mechanism.labelled(p.word("without", Mechanism.NONE.label())));
  }

  @Override
  public String name() {
    return "adaptive";
  }

  @Override
  public String description() {
    return "lambo's own; copes with any units, constraints, kinks and noisy values";
  }

  @Override
  public Solver configure(Parameters parameters) {
    return from(parameters);
  }

  @Override
  public boolean needsGradient() {
    return !valuesOnly;
  }

  @Override
  public Set<ProblemType> takes() {
    return Set.of(ProblemType.NONLINEAR);
  }

  @Override
  public void minimize(Search search) {
    if (search.constraints().size() > 0) {
      boolean isFree = !valuesOnly && search.hasHessian() && search.size() <= Oracle.MOST_DENSE;
      MultiplierMethod.minimize(
          search, isFree ? new Adaptive(options.withFreeProducts(), false, without) : this);
      return;
    }
    if (valuesOnly) {
      search.budgetValues(ValueBudget.USUAL * (search.size() + 1L));
    }
    Progress progress = new Progress(search);
    Oracle oracle = Oracle.of(search, valuesOnly);
    oracle.switchOff(without);
    Finding ending = Retries.bestEnding(oracle, options, progress);
    boolean minimum = ending.kind() == Finding.Kind.MINIMUM;
    if (progress.isAboveStart()) {
      search.end(
          Status.STALLED, "the values are noisy, and following the gradient ended above the start");
    } else if (ending.kind() == Finding.Kind.WITHIN_TOLERANCE
        || (minimum && !progress.hasTolerance())) {
      search.end(Status.CONVERGED, ending.reason());
    } else {
      search.end(
          Status.STALLED,
          ending.reason() + (minimum ? ", but the gradient norm is above its tolerance" : ""));
    }
  }
}
