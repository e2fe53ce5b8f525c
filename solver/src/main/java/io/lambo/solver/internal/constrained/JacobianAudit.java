package io.lambo.solver.internal.constrained;

import io.lambo.solver.Search;
import io.lambo.solver.internal.Box;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Finds out whether the constraints' values refute their Jacobian. */
final class JacobianAudit {
  /** A Jacobian is wrong if it misses the changes over all these shares of x by the next share. */
  private static final double[] SHARES = {1e-3, -1e-4, 1e-5, -1e-6, 1e-7, -1e-8};

  private static final double MISS = 0.1;

  private JacobianAudit() {}

  /** Returns a constraint whose Jacobian misses its change over each of some short random moves. */
  static OptionalInt wrongRow(Search search, Point at) {
    double[] x = at.x;
    double[] c = at.c;
    int[] misses = new int[c.length];
    for (double share : SHARES) {
      double[] move = new double[x.length];
      double[] near = new double[x.length];
      Arrays.setAll(move, j -> search.random().nextGaussian() * (x[j] == 0 ? 1 : x[j]));
      new Box(search.bounds()).move(x, share, move, near);
      Vectors.combine(1, near, -1, x, move);
      double[] expected = at.jacobian(true).times(move);
      double[] values = search.constraints().values(near);
      for (int i = 0; i < c.length; i++) {
        double ratio = (values[i] - c[i]) / expected[i];
        misses[i] += Double.isFinite(ratio) && ratio != 0 && Math.abs(ratio - 1) > MISS ? 1 : 0;
      }
    }
    return IntStream.range(0, c.length).filter(i -> misses[i] == SHARES.length).findFirst();
  }
}
