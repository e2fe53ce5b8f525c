package io.lambo.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;

/** Times everyday commands, once lambo is built and has run once. */
final class Commands {
  private static final int REPEATS = 5;

  private Commands() {}

  static void run() throws IOException, InterruptedException {
    Path paper = Timed.freshDirectory();
    Timed.lambo(0, "run conf/paper.conf --out " + paper);
    print("the paper's grid again, complete", median(0, "run --out " + paper));
    print("--help", median(0, "--help"));
    print("list", median(0, "list"));
    print("solve ROSENBR", median(0, "solve ROSENBR"));
    print("refusing a name", median(2, "run --solvers s99 --out " + paper));
    print("refusing another seed", median(2, "run --seed 1 --out " + paper));
  }

  private static double median(int code, String arguments)
      throws IOException, InterruptedException {
    double[] seconds = new double[REPEATS];
    for (int k = 0; k < REPEATS; k++) {
      seconds[k] = Timed.lambo(code, arguments).total();
    }
    return Benchmarks.median(seconds);
  }

  private static void print(String what, double seconds) {
    System.out.printf(Locale.ROOT, "  %-58s %10.2f s%n", what, seconds);
  }
}
