package io.lambo.benchmark;

import io.lambo.runner.grid.Instance;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.catalog.BestValueTable;
import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.runner.grid.catalog.CodeDigests;
import io.lambo.runner.grid.catalog.SifFolder;
import io.lambo.runner.grid.feasibility.Feasibility;
import io.lambo.runner.grid.settings.Settings;
import io.lambo.runner.recording.versions.History;
import io.lambo.runner.recording.versions.Subject;
import io.lambo.runner.store.KeyedRows;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.store.Table;
import io.lambo.runner.system.files.Folder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import org.apache.hadoop.conf.Configuration;

/**
 * Makes the table of best values that lambo ships. Its runs are kept in results/best-values, so a
 * second call resumes, and one with more solvers only adds runs.
 */
final class BestValues {
  private static final Path TABLE =
      Path.of("runner/src/main/resources/io/lambo/runner/grid/catalog/best-values.csv");
  private static final String RESULTS = "results/best-values/";

  /**
   * The flags of every run. A value in the table counts as exactly feasible, so its point must be
   * feasible up to rounding.
   */
  private static final String COMMON =
      "--f-best found --feasibility 1e-9 --gradient-tolerance 1e-14 --max-point-size 10000 ";

  private static final String BUILT_IN = "--forms smooth,nondiff ";
  private static final String SIF = "--problems cutest --forms smooth --timeout 5s ";

  /** The commands that fill each directory. */
  private static final Map<String, List<String>> GRIDS =
      new TreeMap<>(
          Map.of(
              "medium",
              List.of(
                  BUILT_IN
                      + "--problems all --max-calls 100000 --timeout 5s --solvers"
                      + " adaptive,lbfgs,s9,s16,scipy:method=BFGS"),
              "large",
              List.of(
                  BUILT_IN
                      + "--problems all --size large --max-calls 20000 --timeout 5s --solvers"
                      + " adaptive,lbfgs,s9"),
              "more-wild",
              List.of(
                  BUILT_IN
                      + "--problems more-wild --timeout 5s --solvers adaptive,lbfgs,s9,cmaes,"
                      + "adaptive:derivatives=none,scipy:method=BFGS,nlopt:algorithm=NEWUOA|Nelder-Mead"),
              "cutest",
              List.of(
                  SIF + "--solvers adaptive,lbfgs,s9,scipy:method=L-BFGS-B|trust-krylov",
                  SIF
                      + "--types bounds,least-squares --solvers"
                      + " adaptive,scipy:method=L-BFGS-B|least_squares",
                  SIF
                      + "--types bounds,linear,nonlinear --solvers"
                      + " ipopt:hessian=limited-memory|exact",
                  SIF
                      + "--types linear,nonlinear --max-n 200 --solvers"
                      + " scipy:method=SLSQP|trust-constr")));

  private final Map<RunKey, Best> table = new TreeMap<>(RunKey.ORDER);
  private final Catalog catalog = Benchmarks.catalog();

  private record Best(String code, double value, String solver) {}

  private record Point(double value, double violation, String solver) {}

  private BestValues() {}

  /**
   * Runs the grids and writes the table. MASTSIF must name the folder of SIF files, and
   * LAMBO_PYTHON a Python that has the peer solvers.
   */
  static void run() throws IOException, InterruptedException {
    for (Map.Entry<String, List<String>> grid : GRIDS.entrySet()) {
      for (String flags : grid.getValue()) {
        System.out.println("  " + flags);
        // A peer may end in error on some problems, and the command then exits with 1.
        int code =
            new ProcessBuilder(
                    ("./submit.sh run " + COMMON + flags + " --out " + RESULTS + grid.getKey())
                        .split(" "))
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start()
                .waitFor();
        if (code > 1) {
          throw new IllegalStateException("lambo refused " + flags);
        }
      }
    }
    BestValues values = new BestValues();
    for (String name : GRIDS.keySet()) {
      values.add(Snapshot.open(Folder.of(RESULTS + name, new Configuration())));
    }
    values.write();
  }

  private void add(Snapshot stored) throws IOException {
    if (!stored.isScored()) {
      throw new IllegalStateException(stored.folder() + " is unfinished");
    }
    History history = stored.manifest().history();
    Map<RunKey, Object> best = new HashMap<>();
    read(stored, Table.INSTANCES, List.of("f_best"), (key, cells) -> best.put(key, cells[0]));
    Map<RunKey, List<Point>> points = new HashMap<>();
    read(
        stored,
        Table.TRACES,
        List.of("f_true", "violation"),
        (key, cells) -> {
          double violation = cells[1] instanceof Double known ? known : 0;
          if (cells[0] instanceof Double value
              && (value.equals(best.get(key.instance()))
                  || (cells[1] != null && violation <= Feasibility.ROUNDING))) {
            points
                .computeIfAbsent(key.instance(), unused -> new ArrayList<>())
                .add(new Point(value, violation, key.solver()));
          }
        });
    points.forEach(
        (key, some) -> {
          if (best.get(key) instanceof Double value) {
            Point point = trusted(value, some);
            offer(
                key,
                new Best(
                    history.current(Subject.problem(key.problem())).orElseThrow().code(),
                    point.value,
                    point.solver));
          }
        });
    read(
        stored,
        Table.POINTS,
        List.of("x"),
        (key, cells) -> {
          if (!key.problem().startsWith(SifFolder.PREFIX) && cells[0] instanceof double[] x) {
            addOtherForm(key, x);
          }
        });
  }

  /**
   * Returns the point at f_best, or the most feasible one if the violation may explain the
   * difference.
   */
  private static Point trusted(double best, List<Point> points) {
    Comparator<Point> order =
        Comparator.comparingDouble(Point::violation)
            .thenComparingDouble(Point::value)
            .thenComparing(Point::solver);
    Point lowest = points.stream().filter(each -> each.value == best).min(order).orElseThrow();
    double highest = points.stream().mapToDouble(Point::value).max().orElseThrow();
    Feasibility.Start start = new Feasibility.Start(highest, 0);
    return lowest.violation <= Feasibility.ROUNDING
        ? lowest
        : points.stream()
            .filter(each -> !Feasibility.undercutsKnown(best, lowest.violation, each.value, start))
            .min(order)
            .orElseThrow();
  }

  private static void read(Snapshot stored, Table table, List<String> columns, KeyedRows.Sink sink)
      throws IOException {
    for (org.apache.hadoop.fs.Path file : stored.files(table)) {
      KeyedRows.forEach(stored.folder().fs(), file, columns, sink);
    }
  }

  /**
   * Evaluates a run's point in the other of the forms smooth and nondiff, where it may be the best
   * point known.
   */
  private void addOtherForm(RunKey run, double[] x) {
    RunKey key =
        new RunKey(
            run.problem(), run.n(), run.form().equals("smooth") ? "nondiff" : "smooth", "", 0);
    double value =
        new Instance(key, new Settings().conditions(), catalog).objective("").trueValue(x);
    if (Double.isFinite(value)) {
      offer(key, new Best(CodeDigests.BUILT_IN, value, run.solver() + " in " + run.form()));
    }
  }

  private void offer(RunKey key, Best best) {
    table.merge(
        key,
        best,
        BinaryOperator.minBy(Comparator.comparingDouble(Best::value).thenComparing(Best::solver)));
  }

  private void write() throws IOException {
    List<String> lines = new ArrayList<>(List.of(String.join(",", BestValueTable.COLUMNS)));
    table.forEach(
        (key, best) ->
            lines.add(
                String.join(
                    ",",
                    key.problem(),
                    String.valueOf(key.n()),
                    key.form(),
                    best.code,
                    String.valueOf(best.value),
                    best.solver)));
    Files.write(TABLE, lines);
    System.out.println("  " + table.size() + " values in " + TABLE);
  }
}
