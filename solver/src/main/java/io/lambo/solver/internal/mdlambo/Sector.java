package io.lambo.solver.internal.mdlambo;

import io.lambo.solver.subspace.Region;
import java.util.List;

/** The points u·g + v·Bg with 2√(σ‖g‖)·|v| ≤ |u|: the set of s6. */
final class Sector {

  private Sector() {}

  /**
   * Builds the sector from the coordinates of g and Bg, in a basis whose first vector is along g.
   */
  static Region of(double[] g, double[] bg, double sigma) {
    if (g.length < 2) {
      return Region.ALL;
    }
    double width = 2 * Math.sqrt(sigma * g[0]);
    Region edges =
        Region.lines(
            List.of(
                new double[] {width * g[0] + bg[0], bg[1]},
                new double[] {width * g[0] - bg[0], -bg[1]}));
    return (z, out) -> {
      double v = z[1] / bg[1];
      double u = (z[0] - v * bg[0]) / g[0];
      (width * Math.abs(v) <= Math.abs(u) ? Region.ALL : edges).nearest(z, out);
    };
  }
}
