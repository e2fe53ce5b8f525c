package io.lambo.examples;

import io.lambo.solver.Objective;
import io.lambo.solver.Problem;
import io.lambo.solver.autodiff.Autodiff;
import io.lambo.solver.autodiff.Vec;
import java.util.stream.IntStream;

/**
 * A problem that is not a sum of squares: the energy of a chain of particles, each in a double well
 * and tied to the next. Its least value is −n/4.
 */
public final class DoubleWell implements Problem.General {

  @Override
  public String name() {
    return "WELLS";
  }

  @Override
  public String description() {
    return "a chain of particles in double wells";
  }

  @Override
  public double[] start(int n) {
    return IntStream.range(0, n).mapToDouble(i -> 0.1 + 0.2 * i / n).toArray();
  }

  @Override
  public Objective objective(int n) {
    return Autodiff.sum(
        n,
        x -> {
          Vec wells = x.square().square().times(0.25).minus(x.square().times(0.5));
          Vec ties = x.slice(1, n).minus(x.slice(0, n - 1)).square();
          return Vec.concat(wells, ties);
        });
  }
}
