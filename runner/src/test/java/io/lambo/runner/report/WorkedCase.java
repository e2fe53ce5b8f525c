package io.lambo.runner.report;

import io.lambo.runner.grid.Grid;
import io.lambo.runner.grid.Omission;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.Scoring;
import io.lambo.runner.grid.settings.Setting;
import io.lambo.runner.grid.settings.Settings;
import io.lambo.runner.recording.rows.CallCounts;
import io.lambo.runner.recording.rows.NewtonRow;
import io.lambo.runner.recording.rows.Outcome;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.recording.rows.TraceRow;
import io.lambo.runner.recording.rows.UsedInputs;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.store.StagedPart;
import io.lambo.runner.store.StoreWriter;
import io.lambo.runner.store.manifest.Manifest;
import io.lambo.runner.system.files.Folder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.SparkSession;

/**
 * Eight instances whose profiles can be worked by hand. Every run starts at 100 and is at 40 after
 * one iteration, which meets τ = 0.5. It reaches f_best = 0, and so τ = 1e-3, at this iteration:
 *
 * <pre>
 *   form        smooth           odd
 *   problem     P      odd       P      odd
 *   replicate   0  1   0  1      0  1   0      1
 *   A, TWIN     2  4   3  -      2  6   4      stuck at 100
 *   B           4  2   -  5      2  2   error  stuck at 100
 *   PARTIAL     8  -   6  5      cannot run
 * </pre>
 */
final class WorkedCase {
  static final String A = "s1";
  static final String B = "<b>x</b></script>";
  static final String TWIN = "=1+1";
  static final String PARTIAL = "o'neil_2% 解法,Ж";
  static final String ODD_FORM = "../a/b <!--";
  static final String ODD_PROBLEM = "Q');--";
  static final String ERROR = "<img src=x onerror=alert(1)> broke";

  private static final int NEVER = -1;
  private static final int STUCK = -2;
  private static final int THREW = -3;
  private static final int SLOW = -4;

  private WorkedCase() {}

  static SparkSession spark() {
    return SparkSession.builder()
        .master("local[2]")
        .config("spark.ui.enabled", "false")
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.sql.shuffle.partitions", "2")
        .config("spark.sql.adaptive.enabled", "false")
        .config(
            "spark.sql.warehouse.dir", System.getProperty("java.io.tmpdir") + "/lambo-warehouse")
        .getOrCreate();
  }

  /** Writes the case, unscored. One more run of A is planned than is there. */
  static Snapshot write(Path directory) throws IOException, InterruptedException {
    Folder folder = Folder.of(directory.toString(), new Configuration());
    try (StoreWriter writer = StoreWriter.open(folder, note -> {})) {
      Grid grid = new Grid(Map.of("P", List.of(1)), List.of("smooth"), List.of(A), 3);
      Scoring scoring =
          new Settings()
              .set(Setting.TOLERANCES, "0.5, 1e-3", "")
              .set(Setting.F_BEST, "found", "")
              .scoring();
      Grid omitted =
          new Grid(
              Map.of("P", List.of(1), ODD_PROBLEM, List.of(1)),
              List.of(ODD_FORM),
              List.of(PARTIAL),
              2,
              List.of(
                  new Omission(
                      Omission.Reason.RESIDUALS, Set.of(), Set.of(ODD_FORM), Set.of(PARTIAL))));
      writer.save(
          Manifest.empty().withScoring(scoring).asking(List.of(grid, omitted)).withThisWriter());
      StagedPart part = writer.stage();
      try (part) {
        int[] a = {2, 4, 3, NEVER, 2, 6, 4, STUCK};
        int[] b = {4, 2, NEVER, 5, 2, 2, THREW, STUCK};
        int[] partial = {8, SLOW, 6, 5};
        for (int i = 0; i < a.length; i++) {
          ours(part, key(i, A), a[i], 1);
          ours(part, key(i, TWIN), a[i], 0);
          imported(part, key(i, B), b[i], true);
          if (i < partial.length) {
            imported(part, key(i, PARTIAL), partial[i], false);
          }
        }
      }
      writer.commit(part.output());
      return writer.snapshot();
    }
  }

  /** Returns the value of PARTIAL's unsolved run, which is long enough to be thinned. */
  static double slow(int iteration) {
    return iteration == 0 ? 100 : 40 * Math.pow(10, -(iteration - 1) / 400.0);
  }

  private static RunKey key(int i, String solver) {
    return new RunKey(i % 4 < 2 ? "P" : ODD_PROBLEM, 1, i < 4 ? "smooth" : ODD_FORM, solver, i % 2);
  }

  private static Map<Integer, Double> trace(int solvedAt) {
    return new TreeMap<>(
        switch (solvedAt) {
          case NEVER -> Map.of(0, 100.0, 1, 40.0, 5, 70.0, 9, Double.NEGATIVE_INFINITY);
          case SLOW ->
              IntStream.rangeClosed(0, 1000)
                  .boxed()
                  .collect(Collectors.toMap(k -> k, WorkedCase::slow));
          case STUCK -> Map.of(0, 100.0, 1, Double.NaN, 9, 100.0);
          default -> Map.of(0, 100.0, 1, 40.0, solvedAt, 0.0);
        });
  }

  /** An iteration takes three calls. A's Newton step errors are 0, 0.1, …, 2 and one NaN. */
  private static void ours(StagedPart part, RunKey key, int solvedAt, double secondsEach)
      throws IOException {
    List<TraceRow> trace = new ArrayList<>();
    trace(solvedAt)
        .forEach(
            (k, f) ->
                trace.add(
                    new TraceRow(
                        k,
                        true,
                        f,
                        f,
                        null,
                        1,
                        null,
                        CallCounts.ofObjective((long) k, (long) k, (long) k, 3L * k),
                        k * secondsEach)));
    List<NewtonRow> errors = new ArrayList<>();
    if (key.equals(key(0, A))) {
      IntStream.rangeClosed(0, 20).forEach(k -> errors.add(new NewtonRow(k, 1, k / 10.0)));
      errors.add(new NewtonRow(21, 1, Double.NaN));
    } else if (key.equals(key(0, TWIN))) {
      errors.add(new NewtonRow(0, 1, 0.3));
    }
    int last = trace.get(trace.size() - 1).iteration();
    String status = solvedAt > 0 ? "converged" : "stalled";
    RunRow run =
        row(
            key,
            status,
            "at iteration " + last,
            least(solvedAt),
            last,
            3L * last,
            last * secondsEach);
    part.add(new Outcome(run, trace, null, List.of(), errors, null, UsedInputs.NONE));
  }

  /** An iteration takes one call, if calls are known, and seconds are not. */
  private static void imported(StagedPart part, RunKey key, int solvedAt, boolean calls)
      throws IOException {
    if (solvedAt == THREW) {
      part.add(RunRow.error(key, ERROR));
      return;
    }
    int last = 0;
    for (Map.Entry<Integer, Double> point : trace(solvedAt).entrySet()) {
      last = point.getKey();
      part.addImported(
          key,
          last,
          null,
          point.getValue(),
          null,
          null,
          null,
          calls ? Long.valueOf(last) : null,
          null);
    }
    part.add(
        row(
            key,
            RunRow.IMPORTED,
            "",
            least(solvedAt),
            last,
            calls ? Long.valueOf(last) : null,
            null));
  }

  private static RunRow row(
      RunKey key,
      String status,
      String message,
      double least,
      int iterations,
      Long calls,
      Double seconds) {
    return new RunRow(
        key,
        status,
        message,
        iterations,
        100.0,
        least,
        null,
        null,
        CallCounts.ofObjective(null, null, null, calls),
        seconds,
        null,
        null);
  }

  private static double least(int solvedAt) {
    return trace(solvedAt).values().stream()
        .filter(Double::isFinite)
        .min(Double::compare)
        .orElseThrow();
  }
}
