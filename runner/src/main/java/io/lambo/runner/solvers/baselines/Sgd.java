package io.lambo.runner.solvers.baselines;

import io.lambo.runner.text.Words;
import io.lambo.solver.Parameters;
import io.lambo.solver.Search;
import io.lambo.solver.Solver;
import io.lambo.solver.Status;
import io.lambo.solver.arrays.Vectors;
import java.util.Random;

/** Stochastic gradient descent with the paper's constants. Its steps need no function values. */
record Sgd(
    double step, double decay, int period, double momentum, double weightDecay, double sample)
    implements Solver {

  static Sgd from(Parameters p) {
    return new Sgd(
        p.positive("step", 1e-3),
        p.number("decay", 0.1, Double.MIN_VALUE, 1),
        p.integer("period", 50, 1, Integer.MAX_VALUE),
        p.number("momentum", 0.9, 0, 1),
        p.number("weight-decay", 1e-4, 0, Double.POSITIVE_INFINITY),
        p.number("sample", 0.1, Double.MIN_VALUE, 1));
  }

  @Override
  public String name() {
    return "sgd";
  }

  @Override
  public String description() {
    return "stochastic gradient descent with momentum, on a share of the samples or residuals";
  }

  @Override
  public Solver configure(Parameters parameters) {
    return from(parameters);
  }

  @Override
  public void minimize(Search search) {
    double[] x = search.start();
    double[] g = new double[x.length];
    double[] velocity = new double[x.length];
    int samples = search.samples();
    int[] rows = new int[Math.max(1, (int) Math.round(sample * samples))];
    double rate = step;
    boolean goesOn = search.report(x);
    for (int k = 1; goesOn; k++) {
      if (samples == 0) {
        search.gradient(x, g);
      } else {
        draw(rows, samples, search.random());
        search.gradient(x, rows, g);
      }
      if (!Vectors.isFinite(g)) {
        search.end(Status.NON_FINITE, "the gradient overflowed after iteration " + (k - 1));
        return;
      }
      if (Vectors.norm(g) <= search.gradientTolerance() && hasConverged(search, x)) {
        return;
      }
      Vectors.combine(momentum, velocity, 1, g, velocity);
      Vectors.add(weightDecay, x, velocity);
      Vectors.add(-rate, velocity, x);
      rate *= k % period == 0 ? decay : 1;
      goesOn = search.report(x);
    }
  }

  /** Fills the rows by selection sampling, in which every subset is equally likely. */
  private static void draw(int[] rows, int samples, Random random) {
    int drawn = 0;
    for (int i = 0; i < samples; i++) {
      if (random.nextInt(samples - i) < rows.length - drawn) {
        rows[drawn++] = i;
      }
    }
  }

  /** Ends the run if the full gradient is small, since a small sampled gradient may be luck. */
  private static boolean hasConverged(Search search, double[] x) {
    double[] whole = new double[x.length];
    search.gradient(x, whole);
    boolean converged =
        Vectors.norm(whole) <= search.gradientTolerance() && Double.isFinite(search.value(x));
    if (converged) {
      search.end(
          Status.CONVERGED,
          "the gradient norm is at most " + Words.number(search.gradientTolerance()));
    }
    return converged;
  }
}
