package io.lambo.solver.internal.adaptive;

import io.lambo.solver.Objective;
import io.lambo.solver.Parameters;
import io.lambo.solver.Search;
import io.lambo.solver.Solver;
import io.lambo.solver.internal.ValueBudget;
import io.lambo.solver.internal.mdlambo.MdLambo;
import io.lambo.solver.internal.mdlambo.PaperSubspace;

/**
 * The default solver. With derivatives it is a trust-region method on a {@link Model} that suits
 * the problem, and on values alone a quasi-Newton method. See docs/adaptive.md.
 *
 * @param memory the number of L-BFGS pairs kept, or 0 to go by n
 * @param dimension the most vectors in a subspace
 * @param forcing the subspace stops growing when the model's gradient is below this times ‖g‖
 * @param radius the first radius, as a multiple of the usual one
 * @param descent whether a higher value is refused even when the values are found to be noisy
 * @param valuesOnly whether to ask for no derivatives
 */
public record Adaptive(
    int memory, int dimension, double forcing, double radius, boolean descent, boolean valuesOnly)
    implements Solver {

  /** Beyond this many variables a frame is too large, and MD-LAMBO takes its place. */
  private static final int MOST_FRAMED = 2000;

  /** Makes it from its options. */
  public static Adaptive from(Parameters p) {
    return new Adaptive(
        p.integer("memory", 0, 0, 1000),
        p.integer("dimension", 5, 1, 100),
        p.number("forcing", 0.5, 0, 1),
        p.positive("radius", 1),
        p.choice("noise", "estimate", "none").equals("none"),
        p.choice("derivatives", "exact", "none").equals("none"));
  }

  @Override
  public String name() {
    return "adaptive";
  }

  @Override
  public String description() {
    return "lambo's own; copes with any units and with noisy values";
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
  public void minimize(Search search) {
    if (valuesOnly) {
      search.budgetValues(ValueBudget.USUAL * (search.size() + 1L));
    }
    if (valuesOnly && search.size() > MOST_FRAMED) {
      new MdLambo(PaperSubspace.S16.subspace())
          .configure(new Parameters("s16:derivatives=none:budget=1000000"))
          .minimize(search);
      return;
    }
    boolean bare = valuesOnly && !Fit.isOffered(search, Objective.Residuals.class);
    Itinerary.follow(
        search,
        (itinerary, start, caution) -> {
          Adaptive options =
              new Adaptive(memory, dimension, forcing, caution * radius, descent, valuesOnly);
          return bare
              ? new ValueDescent(start, search, options, itinerary).descend()
              : ModelDescent.from(start, search, options, itinerary);
        });
  }

  /** Returns a new L-BFGS memory. With many variables it starts small, since a pair costs time. */
  Memory newMemory(int n) {
    int first = Math.max(3, Math.min(100, 500_000 / n));
    return memory > 0 ? new Memory(memory, memory) : new Memory(first, Math.max(first, 20));
  }
}
