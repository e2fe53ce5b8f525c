package io.lambo.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lambo.runner.solvers.scripts.Scripts;
import io.lambo.solver.Lambo;
import io.lambo.solver.Objective;
import io.lambo.solver.Options;
import io.lambo.solver.Parameters;
import io.lambo.solver.Solver;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/**
 * A Python solver's call at n = 100, beside a bare round trip of the same bytes to the same Python.
 */
final class Pipe {
  private static final int N = 100;
  private static final int CALLS = 50_000;
  private static final int REPEATS = 7;
  private static final int REQUEST = 8 + 8 * N;

  private Pipe() {}

  static void run() throws IOException {
    for (String call : List.of("value", "gradient")) {
      String script =
          "def minimize(problem):\n  x = problem.x0\n  problem.report(x)\n  for k in range("
              + CALLS
              + "):\n    x[0] = k\n    problem."
              + call
              + "(x)\n";
      Solver solver =
          new Scripts(Map.of("calls.py", script.getBytes(UTF_8)))
              .solvers()
              .get(0)
              .configure(new Parameters("calls"));
      Objective free = Objective.of(x -> x[0], (x, g) -> g[0] = 1);
      double[] ours = new double[REPEATS];
      double[] bare = new double[REPEATS];
      for (int k = 0; k < REPEATS; k++) {
        ours[k] =
            1e6 * Lambo.minimize(free, new double[N], solver, Options.defaults()).seconds() / CALLS;
        bare[k] = bare(call.equals("value") ? 16 : REQUEST);
      }
      Benchmarks.ratio(
          call + " from Python / bare round trip",
          Benchmarks.median(ours),
          Benchmarks.median(bare),
          "us");
    }
  }

  private static double bare(int answer) throws IOException {
    String python = System.getenv().getOrDefault("LAMBO_PYTHON", "python3");
    String loop =
        "import os\nb = bytes("
            + REQUEST
            + ")\nwhile os.write(1, b) and os.read(0, "
            + answer
            + "): pass";
    Process process = new ProcessBuilder(python, "-c", loop).start();
    try {
      byte[] bytes = new byte[REQUEST];
      long began = 0;
      for (int k = 0; k <= CALLS; k++) {
        if (process.getInputStream().readNBytes(bytes, 0, REQUEST) < REQUEST) {
          throw new IOException(python + " has ended");
        }
        began = k == 0 ? System.nanoTime() : began;
        process.getOutputStream().write(bytes, 0, answer);
        process.getOutputStream().flush();
      }
      return (System.nanoTime() - began) / 1e3 / CALLS;
    } finally {
      process.destroy();
    }
  }
}
