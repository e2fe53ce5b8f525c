package io.lambo.solver.subspace;

import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.List;

/** A union of lines through 0, in the coordinates of a subspace's basis. */
@FunctionalInterface
public interface Region {

  /** Every point that the basis spans. */
  Region ALL = Vectors::copy;

  /** Writes the point of the set nearest to z over {@code out}; that is z if it lies in the set. */
  void nearest(double[] z, double[] out);

  /** Returns the union of the lines along these directions. */
  static Region lines(List<double[]> directions) {
    List<double[]> units = directions.stream().map(double[]::clone).toList();
    units.forEach(unit -> Vectors.normalize(unit, unit));
    return (z, out) -> {
      Arrays.fill(out, 0);
      double least = Double.POSITIVE_INFINITY;
      for (double[] unit : units) {
        // Distances tell close lines apart; the cosines of their angles would both round to 1.
        double along = Vectors.dot(unit, z);
        double[] gap = new double[z.length];
        Vectors.combine(1, z, -along, unit, gap);
        if (Vectors.norm(gap) < least) {
          least = Vectors.norm(gap);
          Vectors.scale(along, unit, out);
        }
      }
    };
  }
}
