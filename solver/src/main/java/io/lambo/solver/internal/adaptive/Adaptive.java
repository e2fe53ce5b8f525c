package io.lambo.solver.internal.adaptive;

import io.lambo.solver.Parameters;
import io.lambo.solver.Search;
import io.lambo.solver.Solver;

/**
 * A trust-region method whose subspace starts at the L-BFGS direction and grows by preconditioned
 * residuals. See docs/adaptive.md.
 *
 * @param memory the number of L-BFGS pairs kept
 * @param dimension the most vectors in a subspace
 * @param forcing the subspace stops growing when the model's gradient is below this times ‖g‖
 * @param radius the first radius, as a multiple of max(1, ‖x₀‖)
 * @param descent whether a higher value is refused even when the values are found to be noisy
 */
public record Adaptive(int memory, int dimension, double forcing, double radius, boolean descent)
    implements Solver {

  /** Makes it from its options. */
  public static Adaptive from(Parameters p) {
    return new Adaptive(
        p.integer("memory", 20, 1, 1000),
        p.integer("dimension", 5, 1, 100),
        p.number("forcing", 0.3, 0, 1),
        p.positive("radius", 1),
        p.choice("noise", "estimate", "none").equals("none"));
  }

  @Override
  public String name() {
    return "adaptive";
  }

  @Override
  public String description() {
    return "a subspace grown from the L-BFGS direction; tolerates noisy values";
  }

  @Override
  public Solver configure(Parameters parameters) {
    return from(parameters);
  }

  @Override
  public void minimize(Search search) {
    AdaptiveRun run = new AdaptiveRun(search, this);
    boolean goesOn = run.start();
    while (goesOn && run.propose()) {
      run.evaluate();
      run.stretch();
      run.judge();
      goesOn = run.update();
    }
  }
}
