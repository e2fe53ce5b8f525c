package io.lambo.examples;

import io.lambo.solver.Parameters;
import io.lambo.solver.Search;
import io.lambo.solver.Solver;
import io.lambo.solver.Status;
import java.util.Arrays;

/** A solver: steepest descent that halves its step until the value falls enough. */
public record GradientDescent(double firstStep) implements Solver {

  /** The constructor that ServiceLoader calls. */
  public GradientDescent() {
    this(1);
  }

  @Override
  public String name() {
    return "descent";
  }

  @Override
  public String description() {
    return "steepest descent with backtracking";
  }

  @Override
  public Solver configure(Parameters parameters) {
    return new GradientDescent(parameters.positive("step", 1));
  }

  @Override
  public void minimize(Search search) {
    double[] x = search.start();
    double[] g = new double[x.length];
    double[] trial = new double[x.length];
    double f = search.value(x);
    search.gradient(x, g);
    for (double step = firstStep; search.report(x, f, g); step *= 2) {
      double slope = Arrays.stream(g).map(entry -> entry * entry).sum();
      while (true) {
        for (int i = 0; i < x.length; i++) {
          trial[i] = x[i] - step * g[i];
        }
        if (Arrays.equals(trial, x)) {
          search.end(Status.STALLED, "no step along the gradient lowers the value");
          return;
        }
        double value = search.value(trial);
        if (value < f - 1e-4 * step * slope) {
          f = value;
          break;
        }
        step /= 2;
      }
      System.arraycopy(trial, 0, x, 0, x.length);
      search.gradient(x, g);
    }
  }
}
