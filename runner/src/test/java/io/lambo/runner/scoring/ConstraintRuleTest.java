package io.lambo.runner.scoring;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.Stored;
import io.lambo.runner.execution.session.CommandSession;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.Scoring;
import io.lambo.runner.grid.settings.Setting;
import io.lambo.runner.grid.settings.Settings;
import io.lambo.runner.recording.rows.CallCounts;
import io.lambo.runner.recording.rows.Outcome;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.recording.rows.TraceRow;
import io.lambo.runner.recording.rows.UsedInputs;
import io.lambo.runner.store.StagedPart;
import io.lambo.runner.store.StoreWriter;
import io.lambo.runner.store.Table;
import io.lambo.runner.store.manifest.Manifest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The properties of the default rule, on random problems of any scale. A point's value is the
 * optimum, plus its excess, less what its violation gains at the problem's multiplier.
 */
class ConstraintRuleTest {
  private static final int PROBLEMS = 400;
  private static final String TOLERANCES = "1e-1, 1e-2, 1e-4, 1e-6, 1e-8, 1e-10, 1e-12";

  @TempDir static Path temp;
  private static final Map<RunKey, Double> VIOLATIONS = new HashMap<>();
  private static final Map<RunKey, NavigableMap<Double, Boolean>> VERDICTS = new HashMap<>();

  @BeforeAll
  static void score() throws Exception {
    try (StoreWriter writer = StoreWriter.open(Stored.folder(temp), note -> {});
        CommandSession session = new CommandSession("local[2]")) {
      writer.save(Manifest.empty().withThisWriter());
      StagedPart part = writer.stage();
      try (part) {
        Random random = new Random(1);
        for (int k = 0; k < PROBLEMS; k++) {
          addProblem("P" + k, random, part);
        }
      }
      writer.commit(part.output());
      Scoring scoring = new Settings().set(Setting.TOLERANCES, TOLERANCES, "").scoring();
      for (Row row :
          new Tables(session, writer.snapshot(), scoring).get(Table.SCORES).collectAsList()) {
        VERDICTS
            .computeIfAbsent(
                new RunKey(row.getAs("problem"), 2, "smooth", row.getAs("solver"), 0),
                unused -> new TreeMap<>())
            .put(row.getAs("tau"), row.getAs("solved"));
      }
    }
    assertThat(verdicts("exact")).hasSize(PROBLEMS);
  }

  private static void addProblem(String name, Random random, StagedPart part) throws IOException {
    double scale = power(random, -9, 6);
    double best = scale * (random.nextInt(3) - 1);
    boolean feasible = random.nextBoolean();
    double start =
        best + scale * (feasible ? 1 : (random.nextBoolean() ? 1 : -1) * power(random, 0.1, 1));
    // The gap is at least this, however the start lies.
    double gap = Math.min(scale, 1);
    double[] first = {
      feasible || scale < 1 ? start : start * power(random, 0, 9),
      feasible ? 0 : power(random, -1, 12)
    };
    double multiplier = gap * power(random, -2, 5);
    add(name, "exact", first, List.of(new double[] {best, 0}), part);
    add(name, "poor", first, List.of(new double[] {best + 0.9 * scale, 0}), part);
    for (int k = 0; k < 4; k++) {
      double violation = power(random, -16, 1);
      VIOLATIONS.put(new RunKey(name, 2, "smooth", "outside" + k, 0), violation);
      add(
          name,
          "outside" + k,
          first,
          List.of(new double[] {best - multiplier * violation, violation}),
          part);
    }
    List<double[]> path = new ArrayList<>();
    for (int k = 0; k < 10; k++) {
      double violation = random.nextBoolean() ? 0 : power(random, -14, 0);
      path.add(
          new double[] {best + scale * power(random, -13, 0) - multiplier * violation, violation});
    }
    add(name, "wandering", first, path, part);
  }

  @Test
  void theExactOptimumSolvesAtEveryTolerance() {
    assertThat(verdicts("exact").values()).allMatch(byTau -> !byTau.containsValue(false));
  }

  @Test
  void aPoorFeasiblePointSolvesAtNone() {
    assertThat(verdicts("poor").values())
        .allMatch(byTau -> !byTau.headMap(0.1).containsValue(true));
  }

  @Test
  void aLowPointSolvesJustWhereItsViolationIsWithinTheTolerance() {
    verdicts("outside")
        .forEach(
            (run, byTau) ->
                byTau.forEach(
                    (tau, solved) ->
                        assertThat(solved)
                            .as("%s at %s", run, tau)
                            .isEqualTo(VIOLATIONS.get(run) <= tau)));
  }

  @Test
  void solvedAtASmallerToleranceIsSolvedAtALarger() {
    assertThat(VERDICTS.values())
        .allSatisfy(byTau -> assertThat(List.copyOf(byTau.values())).isSorted());
    assertThat(
            verdicts("wandering").values().stream()
                .map(byTau -> Collections.frequency(byTau.values(), true))
                .distinct())
        .hasSizeGreaterThan(3);
  }

  private static Map<RunKey, NavigableMap<Double, Boolean>> verdicts(String solver) {
    Map<RunKey, NavigableMap<Double, Boolean>> some = new HashMap<>(VERDICTS);
    some.keySet().removeIf(run -> !run.solver().startsWith(solver));
    return some;
  }

  private static double power(Random random, double least, double most) {
    return Math.pow(10, random.nextDouble(least, most));
  }

  /** Each point is a value and a violation. */
  private static void add(
      String problem, String solver, double[] start, List<double[]> points, StagedPart part)
      throws IOException {
    List<TraceRow> trace = new ArrayList<>();
    for (double[] point : Stream.concat(Stream.of(start), points.stream()).toList()) {
      trace.add(
          new TraceRow(
              trace.size(),
              true,
              point[0],
              point[0],
              point[1],
              Double.NaN,
              null,
              CallCounts.NONE,
              0));
    }
    RunRow run =
        new RunRow(
            new RunKey(problem, 2, "smooth", solver, 0),
            "stalled",
            "",
            points.size(),
            start[0],
            null,
            null,
            null,
            CallCounts.NONE,
            0.0,
            start[1],
            0.0);
    part.add(new Outcome(run, trace, null, List.of(), List.of(), null, UsedInputs.NONE));
  }
}
