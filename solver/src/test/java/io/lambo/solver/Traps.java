package io.lambo.solver;

import io.lambo.solver.arrays.Vectors;
import io.lambo.solver.autodiff.Autodiff;
import io.lambo.solver.autodiff.Vec;
import io.lambo.solver.internal.adaptive.objective.Mechanism;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A seeded problem on which first and second derivatives can mislead. From its start a falling path
 * leads down to a known value, so no run may say that it has converged above that.
 *
 * @param terms add up to f
 * @param enough a value at or below which a run may have converged
 */
record Traps(UnaryOperator<Vec> terms, double[] start, Options options, double enough) {
  /** The families. */
  enum Family {
    CURVED_VALLEY,
    SKEWED_LIKELIHOOD,
    CORNER,
    ABSOLUTE_CHAIN,
    CURVED_KINK,
    KINK_IN_CORNER,
    PRODUCT,
    FACTORS,
    MERGED_EXPONENTIALS,
    LINE_THROUGH_TIMES,
    GAMMA_REGRESSION,
    ROOT_ON_BOUND;

    Traps draw(Random random) {
      return switch (this) {
        case CURVED_VALLEY -> valley(random);
        case SKEWED_LIKELIHOOD -> skewed(random);
        case CORNER -> corner(random);
        case ABSOLUTE_CHAIN -> chain(random);
        case CURVED_KINK -> curvedKink(random);
        case KINK_IN_CORNER -> kinkInCorner(random);
        case PRODUCT -> product(random);
        case FACTORS -> factors(random);
        case MERGED_EXPONENTIALS -> exponentials(random);
        case LINE_THROUGH_TIMES -> line(random);
        case GAMMA_REGRESSION -> gamma(random);
        case ROOT_ON_BOUND -> root(random);
      };
    }
  }

  private Traps(UnaryOperator<Vec> terms, double[] start, double enough) {
    this(terms, start, Options.defaults(), enough);
  }

  Result solve(Convex.Way way) {
    return solve(way, Mechanism.NONE);
  }

  Result solve(Convex.Way way, Mechanism without) {
    return way.minimize(Autodiff.sum(start.length, terms), start, options, without);
  }

  private static double scale(Random random, double decades) {
    return Math.pow(10, random.nextDouble(-decades, decades));
  }

  private static double[] filled(int n, double value) {
    return DoubleStream.generate(() -> value).limit(n).toArray();
  }

  /** The floor y = bx² falls as x⁶ − x⁴ does, to −4/27. */
  private static Traps valley(Random random) {
    double[] units = {scale(random, 2), scale(random, 2)};
    double[] centre = random.nextBoolean() ? new double[2] : Quadratic.vector(random, 2, 3);
    double bend = random.nextDouble(0.5, 3);
    double level = scale(random, 2);
    return new Traps(
        p -> {
          Vec x = p.times(units).minus(centre).at(0);
          Vec y = p.times(units).minus(centre).at(1);
          Vec floor = x.cube().square().minus(x.square().square());
          return y.minus(x.square().times(bend)).square().times(10).plus(floor).plus(level);
        },
        new double[] {centre[0] / units[0], (centre[1] + 1) / units[1]},
        level - 0.148);
  }

  /**
   * The normal fit is a stationary point of the skewed likelihood, from which a path falls if the
   * tails are heavy.
   */
  private static Traps skewed(Random random) {
    double unit = scale(random, 2);
    double[] y = new double[200];
    for (int i = 0; i < y.length; i++) {
      double u = random.nextGaussian();
      y[i] = unit * (random.nextDouble() < 1 / (1 + Math.exp(-4 * u)) ? u : -u);
    }
    double mean = Arrays.stream(y).average().orElseThrow();
    double sd = Math.sqrt(Arrays.stream(y).map(v -> (v - mean) * (v - mean)).sum() / y.length);
    if (Arrays.stream(y).map(v -> Math.pow((v - mean) / sd, 4)).average().orElseThrow() < 3.1) {
      return skewed(random);
    }
    return new Traps(
        p -> {
          Vec z = Vec.constant(y).minus(p.at(0)).dividedBy(p.at(1));
          return p.at(1)
              .log()
              .plus(z.square().times(0.5))
              .plus(z.times(p.at(2)).times(-1).softplus());
        },
        new double[] {mean, sd, 0},
        y.length * (Math.log(2 * sd) + 0.5) - 1e-7);
  }

  /** One pair or triple of variables leads down from the corner, and all others lead up. */
  private static Traps corner(Random random) {
    int n = 3 + random.nextInt(8);
    double[][] h = new double[n][n];
    List<Integer> order = new ArrayList<>(IntStream.range(0, n).boxed().toList());
    Collections.shuffle(order, random);
    List<Integer> down = order.subList(0, 2 + random.nextInt(2));
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < i; j++) {
        boolean falls = down.contains(i) && down.contains(j);
        h[i][j] = falls ? -random.nextDouble(1.5, 2.5) / (down.size() - 1) : random.nextDouble(8);
        h[j][i] = h[i][j];
      }
      h[i][i] = 1;
    }
    return new Traps(
        x -> x.times(x.multipliedBy(h)).sum().plus(1),
        new double[n],
        Options.defaults().withBounds(new double[n], filled(n, 1)),
        0.9);
  }

  /** Nesterov's function has many points where the slopes cancel, and one local minimum. */
  private static Traps chain(Random random) {
    int n = 2 + random.nextInt(3);
    return new Traps(
        x ->
            Vec.concat(
                    x.at(0).minus(1).times(0.25),
                    x.slice(1, n).minus(x.slice(0, n - 1).abs().times(2)).plus(1))
                .abs(),
        random.nextBoolean()
            ? random.ints(n, -2, 3).asDoubleStream().toArray()
            : Quadratic.vector(random, n, 2),
        1e-7);
  }

  /** The start is the highest point of a kink that bends, so every straight line from it rises. */
  private static Traps curvedKink(Random random) {
    double weight = 10 * scale(random, 0.5);
    double[] start = new double[2 + random.nextInt(2)];
    start[0] = 1;
    return new Traps(
        x -> Vec.concat(x.square().sum().minus(1).abs().times(weight), x.at(0)), start, -1 + 1e-6);
  }

  /** Each variable alone leads up from the corner, and all of them together lead down. */
  private static Traps kinkInCorner(Random random) {
    int n = 15 + random.nextInt(5);
    double weight = random.nextDouble(1, 10);
    return new Traps(
        x ->
            Vec.concat(
                x.slice(1, n).minus(x.slice(0, n - 1)).abs().times(weight), x.times(-0.1).plus(1)),
        new double[n],
        Options.defaults().withBounds(new double[n], filled(n, 1)).withMaxEvaluations(1500),
        0.9 * n + 1e-3);
  }

  private static Traps product(Random random) {
    double shift = scale(random, 1) * (random.nextBoolean() ? 1 : -1);
    return new Traps(
        x -> x.product().plus(shift).square(), new double[2 + random.nextInt(3)], 1e-10);
  }

  /**
   * A matrix of rank 2 from two factors that start equal, so that gradients keep them at rank 1.
   */
  private static Traps factors(Random random) {
    Vec matrix =
        Vec.constant(Quadratic.vector(random, 6, 1))
            .matrixTimes(Vec.constant(Quadratic.vector(random, 6, 1)), 2);
    return new Traps(
        x -> x.slice(0, 6).matrixTimes(x.slice(6, 12), 2).minus(matrix).square(),
        filled(12, random.nextInt(2)),
        1e-10);
  }

  private static Traps exponentials(Random random) {
    double unit = scale(random, 2);
    double[] t = IntStream.range(0, 24).mapToDouble(i -> 0.1 * i / unit).toArray();
    double slow = random.nextDouble(0.5, 1.5) * unit;
    double share = random.nextDouble(0.3, 0.8) * (random.nextBoolean() ? 1 : -1);
    double[] y =
        Arrays.stream(t).map(s -> Math.exp(-slow * s) + share * Math.exp(-4 * slow * s)).toArray();
    return new Traps(
        p ->
            p.at(0)
                .times(p.at(1).times(t).times(-1).exp())
                .plus(p.at(2).times(p.at(3).times(t).times(-1).exp()))
                .minus(y)
                .square(),
        new double[] {1, unit, 1, unit},
        1e-10);
  }

  private static Traps line(Random random) {
    double origin = 1e8 * scale(random, 1.3);
    double slope = scale(random, 1);
    double[] t = IntStream.range(-15, 16).asDoubleStream().toArray();
    double[] y = Arrays.stream(t).map(s -> 5 + slope * s + random.nextGaussian()).toArray();
    double mean = Arrays.stream(y).average().orElseThrow();
    double[] centred = Arrays.stream(y).map(v -> v - mean).toArray();
    double least =
        Vectors.dot(centred, centred) - Math.pow(Vectors.dot(centred, t), 2) / Vectors.dot(t, t);
    return new Traps(
        p -> p.at(0).plus(p.at(1).times(Vec.constant(t).plus(origin))).minus(y).square(),
        filled(2, random.nextInt(2)),
        least * (1 + 1e-4));
  }

  private static Traps gamma(Random random) {
    int n = 2 + random.nextInt(7);
    double[] units = random.doubles(n, -2, 4).map(u -> Math.pow(10, u)).toArray();
    double[][] a = new double[8 * n][];
    Arrays.setAll(a, i -> Arrays.stream(units).map(u -> u * random.nextDouble()).toArray());
    double[] best = Arrays.stream(units).map(u -> 1e-4 * scale(random, 1) / u).toArray();
    double[] y = Arrays.stream(a).mapToDouble(row -> 1 / Vectors.dot(row, best)).toArray();
    return new Traps(
        x -> x.multipliedBy(a).times(y).minus(x.multipliedBy(a).log()),
        filled(n, 1),
        Arrays.stream(y).map(v -> 1 + Math.log(v)).sum() + 1e-6);
  }

  private static Traps root(Random random) {
    int n = 2 + random.nextInt(5);
    double[] lower = filled(n, Double.NEGATIVE_INFINITY);
    lower[0] = 0;
    double[] start = Quadratic.vector(random, n, 2);
    double weight = scale(random, 1);
    return new Traps(
        x -> Vec.concat(x.at(0).sqrt().times(weight), x.slice(1, n).runningSum().minus(2).square()),
        start,
        Options.defaults().withBounds(lower, filled(n, Double.POSITIVE_INFINITY)),
        1e-10);
  }
}
