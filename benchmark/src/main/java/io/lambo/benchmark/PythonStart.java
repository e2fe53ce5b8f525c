package io.lambo.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Times benchmarks of one run from a new Python process, beside an earlier release. */
final class PythonStart {
  private static final int REPEATS = 5;

  private static final String CALLS =
      """
      import statistics, time
      began = time.monotonic()
      import lambo
      def ours(fun, x0):
          fun(x0)
          return x0
      seconds = []
      for k in range(6):
          assert len(lambo.benchmark({"ours": ours}, "MW07", f"results{k}").runs) == 1
          seconds.append(time.monotonic() - began)
          began = time.monotonic()
      print(seconds[0], statistics.median(seconds[1:]))
      """;

  private PythonStart() {}

  static void run() throws IOException, InterruptedException {
    Release.prepare();
    List<Path> checkouts = List.of(Path.of(""), Release.HOME);
    double[][] first = new double[checkouts.size()][REPEATS];
    double[][] later = new double[checkouts.size()][REPEATS];
    for (int k = 0; k < REPEATS; k++) {
      for (int c = 0; c < checkouts.size(); c++) {
        double[] seconds = seconds(checkouts.get(c));
        first[c][k] = seconds[0];
        later[c][k] = seconds[1];
      }
    }
    print("a first benchmark, now / " + Release.COMMIT, first[0], first[1]);
    print("a later one, now / " + Release.COMMIT, later[0], later[1]);
    print("a later one / the first", later[0], first[0]);
  }

  private static double[] seconds(Path checkout) throws IOException, InterruptedException {
    return Python.numbers(CALLS, checkout, Files.createDirectories(Timed.freshDirectory()));
  }

  private static void print(String what, double[] ours, double[] beside) {
    Benchmarks.ratio(what, Benchmarks.median(ours), Benchmarks.median(beside), "s");
  }
}
