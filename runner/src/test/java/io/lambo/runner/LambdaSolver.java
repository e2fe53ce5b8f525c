package io.lambo.runner;

import io.lambo.solver.Search;
import io.lambo.solver.Solver;
import java.util.function.Consumer;

/** A solver that a test writes as a lambda. */
public record LambdaSolver(boolean needsGradient, Consumer<Search> method) implements Solver {
  @Override
  public String name() {
    return "mine";
  }

  @Override
  public void minimize(Search search) {
    method.accept(search);
  }
}
