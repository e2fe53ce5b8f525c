package io.lambo.solver.internal.mdlambo;

import io.lambo.solver.Parameters;
import io.lambo.solver.Search;
import io.lambo.solver.Solver;
import io.lambo.solver.internal.step.Model;
import io.lambo.solver.internal.step.Step;
import io.lambo.solver.subspace.Subspace;
import org.jspecify.annotations.Nullable;

/** MD-LAMBO, the paper's Algorithm 2, on one subspace. */
public final class MdLambo implements Solver {
  /** The most variables for a whole-space model from values, which takes (n+1)(n+2)/2 of them. */
  public static final int MAX_INTERPOLATED = 200;

  private final Subspace subspace;
  private final Constants constants;
  private final @Nullable FrameObserver observer;

  /** Makes the solver on this subspace, with default options. */
  public MdLambo(Subspace subspace) {
    this(subspace, Constants.from(new Parameters(subspace.name())), null);
  }

  private MdLambo(Subspace subspace, Constants constants, @Nullable FrameObserver observer) {
    this.subspace = subspace;
    this.constants = constants;
    this.observer = observer;
  }

  /** Returns the same solver with an observer, whose time is not charged to it. */
  public MdLambo observedBy(FrameObserver watcher) {
    return new MdLambo(subspace, constants, watcher);
  }

  /** Returns the subspace. */
  public Subspace subspace() {
    return subspace;
  }

  @Override
  public String name() {
    return subspace.name();
  }

  @Override
  public String description() {
    return subspace.description();
  }

  @Override
  public MdLambo configure(Parameters parameters) {
    return new MdLambo(subspace.configure(parameters), Constants.from(parameters), observer);
  }

  @Override
  public int maxSize() {
    return constants.valuesOnly() && subspace.isWholeSpace() ? MAX_INTERPOLATED : Integer.MAX_VALUE;
  }

  @Override
  public boolean needsGradient() {
    return !constants.valuesOnly();
  }

  @Override
  public void minimize(Search search) {
    Descent descent = new Descent(search, subspace, constants);
    // Step 1: the Taylor model at the start. Later ones come with each accepted point.
    for (int k = 0; descent.goesOn(); k++) {
      // Steps 2 to 4: span the subspace, give it a basis and project the model on it.
      Model model = descent.model();
      observe(search, k, descent);
      // Step 5: minimise the model in the subspace's set, and compare with the objective.
      Step step = descent.solve(model);
      if (!descent.propose(step)) {
        return;
      }
      double ratio = descent.ratio(step);
      // Step 6: move or stay, and adapt the radius.
      descent.update(step, ratio);
    }
  }

  private void observe(Search search, int iteration, Descent descent) {
    FrameObserver watcher = observer;
    if (watcher != null) {
      search.offTheClock(() -> watcher.observe(iteration, descent.frame(), descent.radius()));
    }
  }
}
