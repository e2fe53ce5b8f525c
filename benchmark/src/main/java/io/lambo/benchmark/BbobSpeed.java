package io.lambo.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lambo.runner.problems.bbob.BbobFunction;
import io.lambo.runner.problems.bbob.Suite;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/**
 * An evaluation of the BBOB function f15 beside the plain loops of src/main/c/rastrigin.c, and the
 * mean time over all 24 functions. Every time is the least of several rounds.
 */
final class BbobSpeed {
  private static final String PROGRAM = "benchmark/target/rastrigin";
  private static final int ROTATED_RASTRIGIN = 15;
  private static final int POINTS = 64;
  private static final int ROUNDS = 15;
  private static final int VARIABLES_PER_ROUND = 100_000;

  private BbobSpeed() {}

  static void run() throws IOException, InterruptedException {
    Timed.of(0, List.of("cc", "-O3", "benchmark/src/main/c/rastrigin.c", "-o", PROGRAM, "-lm"));
    compare(Suite.BBOB, 2);
    compare(Suite.BBOB, 10);
    compare(Suite.BBOB, 40);
    compare(Suite.LARGESCALE, 640);
    BbobRuns.run();
  }

  private static void compare(Suite suite, int n) throws IOException, InterruptedException {
    Random random = new Random(1);
    double[][] points = new double[POINTS][];
    Arrays.setAll(points, k -> random.doubles(n, -5, 5).toArray());
    BbobFunction[] functions = new BbobFunction[Suite.FUNCTIONS];
    Arrays.setAll(functions, k -> BbobFunction.of(suite, k + 1, 1, n));
    double[] least = new double[functions.length];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    // The functions take turns, so that the code they share is compiled for all of them.
    for (int round = 0; round < ROUNDS; round++) {
      Arrays.setAll(least, k -> Math.min(least[k], micros(functions[k], points)));
    }
    Benchmarks.ratio(
        suite.label() + " f15, n = " + n + ", lambo / C",
        least[ROTATED_RASTRIGIN - 1],
        microsInC(n),
        "us");
    System.out.printf(
        Locale.ROOT,
        "    mean over the 24 functions: %.3f us%n",
        Arrays.stream(least).average().orElseThrow());
  }

  private static double micros(BbobFunction function, double[][] points) {
    int calls = VARIABLES_PER_ROUND / points[0].length + 1;
    double sum = 0;
    long began = System.nanoTime();
    for (int k = 0; k < calls; k++) {
      sum += function.value(points[k % POINTS]);
    }
    double micros = (System.nanoTime() - began) / 1e3 / calls;
    return Double.isFinite(sum) ? micros : Double.NaN;
  }

  private static double microsInC(int n) throws IOException, InterruptedException {
    Process process = new ProcessBuilder(PROGRAM, String.valueOf(n)).start();
    String line = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IllegalStateException(PROGRAM + " failed at n = " + n);
    }
    return Double.parseDouble(line);
  }
}
