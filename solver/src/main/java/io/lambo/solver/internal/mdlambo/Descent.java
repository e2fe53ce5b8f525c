package io.lambo.solver.internal.mdlambo;

import io.lambo.solver.Search;
import io.lambo.solver.Status;
import io.lambo.solver.Trial;
import io.lambo.solver.internal.Words;
import io.lambo.solver.internal.step.Model;
import io.lambo.solver.internal.step.Step;
import io.lambo.solver.subspace.Subspace;
import org.jspecify.annotations.Nullable;

/** The state of one run of MD-LAMBO, with a method for each move that the main loop makes. */
final class Descent {
  /** Without a referee, a run on values alone gets Moré and Wild's 100(n + 1) values. */
  private static final int LIBRARY_BUDGET = 100;

  private final Search search;
  private final Constants constants;
  private final Iterates iterates;
  private final Derivatives derivatives;
  private final Frame frame;
  private final StepControl control;
  private final double[] lifted;
  private @Nullable Model model;
  private boolean goesOn;

  /** Evaluates and reports the start. */
  Descent(Search search, Subspace subspace, Constants constants) {
    this.search = search;
    this.constants = constants;
    iterates = new Iterates(search.start());
    derivatives =
        constants.valuesOnly() ? new EstimatedDerivatives(search) : new ExactDerivatives(search);
    frame = new Frame(subspace, constants.sigma(), iterates, derivatives);
    control = new StepControl(constants);
    lifted = new double[search.size()];
    if (constants.valuesOnly()) {
      constants.budget().apply(search, LIBRARY_BUDGET);
    }
    Iterates.Iterate start = iterates.current();
    start.evaluate(search);
    if (derivatives.isExact() && Double.isFinite(start.value())) {
      derivatives.differentiate(start, control.radius());
      goesOn = search.report(start.x(), start.value(), start.gradient());
    } else {
      goesOn = search.report(start.x(), start.value()) && estimateGradient(control.radius());
    }
  }

  boolean goesOn() {
    return goesOn;
  }

  Frame frame() {
    return frame;
  }

  double radius() {
    return control.radius();
  }

  /** Returns the model at the iterate. After a rejection the subspace stays as it was. */
  Model model() {
    model =
        model == null
            ? derivatives.project(frame, radius())
            : derivatives.afterRejection(frame, model, radius());
    return model;
  }

  Step solve(Model current) {
    return control.solve(current, frame);
  }

  /** Places the trial point, or ends the run if the step is not worth trying. */
  boolean propose(Step step) {
    if (!Double.isFinite(step.decrease()) || !Double.isFinite(step.length())) {
      return stall("the model overflows; the objective may be unbounded below");
    }
    if (step.decrease() <= 0) {
      return stall("the model predicts no decrease");
    }
    frame.lift(step.y(), lifted);
    return iterates.propose(lifted) || stall("the step is too short to move x");
  }

  /** Evaluates the trial point, and returns actual over predicted decrease. */
  double ratio(Step step) {
    iterates.trial().evaluate(search);
    double value = iterates.trial().value();
    return Double.isFinite(value)
        ? (iterates.current().value() - value) / step.decrease()
        : Double.NaN;
  }

  void update(Step step, double ratio) {
    boolean exact = derivatives.isExact();
    boolean accepted =
        ratio >= constants.accept()
            && (!exact || derivatives.differentiate(iterates.trial(), step.length()));
    Trial trial = control.update(step, ratio, accepted);
    if (accepted) {
      iterates.accept();
      model = null;
    }
    Iterates.Iterate held = iterates.current();
    // The gradient is estimated after the report, so that the new point is not lost if the budget
    // runs out during the estimate's n values.
    goesOn =
        search.report(held.x(), held.value(), exact ? held.gradient() : null, trial)
            && (exact || !accepted || estimateGradient(step.length()))
            && (!control.hasCollapsed(held.x())
                || stall("the radius has shrunk to rounding error"));
  }

  private boolean estimateGradient(double reach) {
    if (!derivatives.differentiate(iterates.current(), reach)) {
      return stall("the values around x are not finite, so no gradient can be estimated");
    }
    if (derivatives instanceof EstimatedDerivatives estimates && estimates.isStationary()) {
      search.end(
          Status.CONVERGED,
          "the estimated gradient norm is at most " + Words.number(search.gradientTolerance()));
      return false;
    }
    return true;
  }

  private boolean stall(String reason) {
    search.end(Status.STALLED, reason);
    return false;
  }
}
