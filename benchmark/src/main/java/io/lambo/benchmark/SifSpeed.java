package io.lambo.benchmark;

import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.runner.grid.catalog.SifFolder;
import io.lambo.solver.Objective;
import io.lambo.solver.Problem;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;

/** ARWHEAD from its SIF file beside a plain loop, and the time to read and list files. */
final class SifSpeed {
  private static final int N = 5000;
  private static final int ROUNDS = 41;
  private static final int CALLS = 400;

  private SifSpeed() {}

  /** Writes the gradient and returns the value. */
  private interface Both {
    double at(double[] x, double[] g);
  }

  static void run() throws IOException, InterruptedException {
    String folder = System.getenv("MASTSIF");
    if (folder == null) {
      System.out.println("  left out: set MASTSIF to a folder of SIF files");
      return;
    }
    Catalog catalog =
        new Catalog(SifSpeed.class.getClassLoader(), SifFolder.local(Path.of(folder), "MASTSIF"));
    long began = System.nanoTime();
    Problem.General problem = (Problem.General) catalog.problem("cutest/ARWHEAD:N=" + N);
    Objective.WithGradient objective = (Objective.WithGradient) problem.objective(N);
    double reading = (System.nanoTime() - began) / 1e9;
    Both read =
        (x, g) -> {
          objective.gradient(x, g);
          return objective.value(x);
        };
    Random random = new Random(1);
    double[][] points = {random.doubles(N).toArray(), random.doubles(N).toArray()};
    requireAgreement(read, points[0]);
    double[][] micros = new double[2][ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      micros[0][round] = time(read, points);
      micros[1][round] = time(SifSpeed::byHand, points);
    }
    Benchmarks.ratio(
        "ARWHEAD, value and gradient, SIF / by hand",
        Benchmarks.median(micros[0]),
        Benchmarks.median(micros[1]),
        "us");
    System.out.printf(
        Locale.ROOT,
        "  reading it, the first file in this JVM: %.2f s%n  list problems, %d files: %.2f s%n",
        reading,
        catalog.sif().files().size(),
        Timed.lambo(0, "list problems").total());
  }

  private static double byHand(double[] x, double[] g) {
    double last = x[N - 1];
    double value = 0;
    double sum = 0;
    for (int i = 0; i < N - 1; i++) {
      double squares = x[i] * x[i] + last * last;
      value += squares * squares - 4 * x[i] + 3;
      g[i] = 4 * squares * x[i] - 4;
      sum += squares;
    }
    g[N - 1] = 4 * sum * last;
    return value;
  }

  private static void requireAgreement(Both read, double[] x) {
    double[] ours = new double[N];
    double[] theirs = new double[N];
    double gap = Math.abs(read.at(x, ours) - byHand(x, theirs));
    Arrays.setAll(ours, i -> Math.abs(ours[i] - theirs[i]));
    if (!(gap + Arrays.stream(ours).sum() < 1e-7)) {
      throw new IllegalStateException("the file's ARWHEAD is not the one written here");
    }
  }

  /**
   * Returns the microseconds for one call. The two points alternate, so that no call is answered
   * from a cache.
   */
  private static double time(Both both, double[][] points) {
    double[] g = new double[N];
    double sum = 0;
    long began = System.nanoTime();
    for (int k = 0; k < CALLS; k++) {
      sum += both.at(points[k % 2], g) + g[k];
    }
    double micros = (System.nanoTime() - began) / 1e3 / CALLS;
    return Double.isFinite(sum) ? micros : Double.NaN;
  }
}
