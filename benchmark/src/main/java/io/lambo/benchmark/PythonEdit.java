package io.lambo.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Times a second {@code lambo.benchmark} after an edit, beside that job on the command line. */
final class PythonEdit {
  private static final int REPEATS = 5;

  private static final String PROBLEMS =
      """
      import lambo, numpy as np
      bowl = lambo.Problem("bowl", lambda x: float(np.sum((x - [1, 2]) ** 2)), x0=[0, 0])
      """;

  private static final String SOLVER =
      """
      import numpy as np
      def minimize(fun, x):
          f, h = fun(x), 1.0
          while h > 1e-9:
              trials = [(fun(x + h * d), x + h * d) for d in np.r_[np.eye(x.size), -np.eye(x.size)]]
              g, y = min(trials, key=lambda trial: trial[0])
              x, f, h = (y, g, h) if g < f else (x, f, 0.5 * h)
          return x
      """;

  private static final String TWO_CALLS =
      """
      import importlib, pathlib, time, lambo, ours, problems
      def call():
          return lambo.benchmark({"ours": ours.minimize, "adaptive": "adaptive:derivatives=none"},
                                 [problems.bowl, "MW07"], "python", max_evaluations="200(n+1)")
      before = call()
      file = pathlib.Path("ours.py")
      file.write_text(file.read_text().replace("0.5 *", "0.25 *"))
      importlib.reload(ours)
      began = time.monotonic()
      after = call()
      print(time.monotonic() - began)
      assert len(after.ranking) and list(after.runs.f_min) != list(before.runs.f_min)
      """;

  private PythonEdit() {}

  static void run() throws IOException, InterruptedException {
    double[] python = new double[REPEATS];
    double[] command = new double[REPEATS];
    for (int k = 0; k < REPEATS; k++) {
      Path folder = Files.createDirectories(Timed.freshDirectory());
      Path solver = Files.writeString(folder.resolve("ours.py"), SOLVER);
      Path problems = Files.writeString(folder.resolve("problems.py"), PROBLEMS);
      String job =
          "run --solvers ours,adaptive:derivatives=none --problems bowl,MW07 --forms smooth"
              + " --max-evaluations 200(n+1) --redo ours --scripts "
              + (solver + "," + problems + " --out " + folder.resolve("command"));
      Timed.lambo(0, job);
      python[k] = Python.numbers(TWO_CALLS, Path.of(""), folder)[0];
      command[k] = Timed.lambo(0, job).total();
    }
    Benchmarks.ratio(
        "a second benchmark after an edit / the command",
        Benchmarks.median(python),
        Benchmarks.median(command),
        "s");
  }
}
