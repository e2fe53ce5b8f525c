package io.lambo.examples;

import io.lambo.solver.Parameters;
import io.lambo.solver.subspace.Region;
import io.lambo.solver.subspace.Span;
import io.lambo.solver.subspace.Subspace;

/** A subspace for MD-LAMBO: g, Bg, B²g and so on, with no bound on the step but the radius. */
public record Krylov(int vectors) implements Subspace {

  /** The constructor that ServiceLoader calls. */
  public Krylov() {
    this(3);
  }

  @Override
  public String name() {
    return "krylov";
  }

  @Override
  public String description() {
    return "the span of g, Bg, B(Bg), ...";
  }

  @Override
  public Subspace configure(Parameters parameters) {
    return new Krylov(parameters.integer("vectors", 3, 1, 10));
  }

  @Override
  public Region span(Span at) {
    double[] v = at.gradient();
    at.add(v);
    for (int k = 1; k < vectors; k++) {
      v = at.hessianTimes(v);
      at.add(v);
    }
    return Region.ALL;
  }
}
