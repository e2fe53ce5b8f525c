package io.lambo.solver.internal.adaptive.convergence;

import io.lambo.solver.internal.adaptive.objective.Oracle;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * What the evidence at a point leaves open: the ways in which f may yet fall.
 *
 * @param directions along which the curvature of f is not clearly positive
 * @param variables that have no effect, or lie on a bound without a clear slope, or else all
 * @param sizes how far each variable can be moved and still be near
 * @param tolerance a value is lower only if it is lower by this much
 */
@SuppressWarnings("ArrayRecordComponent")
public record Doubt(List<double[]> directions, int[] variables, double[] sizes, double tolerance) {
  /** The evidence is sufficient, or the run has ended for a cause that no descent would remove. */
  public static final Doubt NONE = new Doubt(List.of(), new int[0], new double[0], 0);

  /** All other variables move by this share of a move, so that no symmetry is kept. */
  private static final double ASIDE = 0.01;

  /** Returns the doubt in every variable at a point. */
  public static Doubt around(double[] x, Oracle oracle) {
    double[] sizes = new double[x.length];
    Arrays.setAll(sizes, i -> x[i] == 0 ? 1 : Math.abs(x[i]));
    return new Doubt(List.of(), oracle.box().movable(), sizes, 0);
  }

  /** Returns the doubt with no size below that of the start, or below 1 if the start is 0. */
  public Doubt asWideAs(double[] start) {
    double least = Vectors.maxNorm(start) > 0 ? Vectors.maxNorm(start) : 1;
    return new Doubt(
        directions,
        variables,
        Arrays.stream(sizes).map(size -> Math.max(size, least)).toArray(),
        tolerance);
  }

  public boolean isNone() {
    return directions.isEmpty() && variables.length == 0;
  }

  /** Returns a random move among them, which changes some variable by its size. */
  public double[] randomMove(Random random) {
    double[] move = new double[sizes.length];
    for (double[] direction : directions) {
      Vectors.add(random.nextGaussian() / share(direction), direction, move);
    }
    for (int i : variables) {
      move[i] += random.nextGaussian() * sizes[i];
    }
    double share = share(move);
    Arrays.setAll(move, i -> move[i] / share + ASIDE * random.nextGaussian() * sizes[i]);
    return move;
  }

  private double share(double[] move) {
    return IntStream.range(0, move.length)
        .mapToDouble(i -> Math.abs(move[i]) / sizes[i])
        .reduce(Double.MIN_NORMAL, Math::max);
  }
}
