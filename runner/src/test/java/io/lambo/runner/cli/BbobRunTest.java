package io.lambo.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lambo.runner.PlugInJar;
import io.lambo.runner.Results;
import io.lambo.runner.Stored;
import io.lambo.runner.execution.session.CommandSession;
import io.lambo.runner.problems.bbob.BbobFunction;
import io.lambo.runner.problems.bbob.BbobProblem;
import io.lambo.runner.problems.bbob.Suite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whole experiments by targets. The solver "walk" visits points that the test can visit too. */
class BbobRunTest {
  private static final int BUDGET = 60;

  private static final String SOURCE =
      """
      public static class SolverWalk implements Solver {
        public String name() { return "walk"; }
        public boolean needsGradient() { return false; }
        public void minimize(Search s) {
          java.util.Random random = new java.util.Random(1);
          while (true) s.value(random.doubles(s.size(), s.bounds().lower(0), s.bounds().upper(0)).toArray()); } }
      public static class ProblemUnknown implements Problem {
        public String name() { return "unknown"; }
        public int validSize(int n) { return 2; }
        public double[] start(int n) { return new double[n]; }
        public Vec residuals(Vec x) { return x.minus(3); } }
      public static class ProblemKnown extends ProblemUnknown {
        public String name() { return "known"; }
        public java.util.OptionalDouble bestValue(int n) { return java.util.OptionalDouble.of(-0.5); } }
      """;

  @TempDir static Path temp;
  private static CommandSession session;
  private static Path jar;
  private static Path out;

  @BeforeAll
  static void run() throws IOException {
    session = new CommandSession("local[2]");
    session.spark();
    jar = PlugInJar.nested(temp.resolve("walk.jar"), SOURCE, "");
    out = temp.resolve("out");
    Cli.run(
            "run --problems bbob/f1,BBOB/F15:instance=1-3|71 --size 2,3 --solvers walk,bobyqa"
                + " --max-evaluations "
                + BUDGET,
            "--jars",
            jar,
            "--out",
            out)
        .exits(0);
  }

  @AfterAll
  static void stop() {
    session.close();
  }

  /** Returns the evaluations that the walk takes to a target, or 0 if it never gets there. */
  private static int walk(int function, int instance, int n, double target) {
    Random random = new Random(1);
    BbobFunction f = BbobFunction.of(Suite.BBOB, function, instance, n);
    return IntStream.rangeClosed(1, BUDGET)
        .filter(
            k ->
                f.value(random.doubles(n, -5, 5).toArray())
                        - BbobFunction.optimum(function, instance)
                    <= target)
        .findFirst()
        .orElse(0);
  }

  private static List<Integer> instances(int function) {
    return function == 1 ? Suite.BBOB.instances() : List.of(1, 2, 3, 71);
  }

  private static double share(String file, String solver, double budget) throws IOException {
    return Files.readAllLines(out.resolve("report/figures/run-times/" + file + ".csv")).stream()
        .map(line -> line.split(","))
        .filter(cells -> cells[0].equals(solver) && Double.parseDouble(cells[1]) == budget)
        .mapToDouble(cells -> Double.parseDouble(cells[2]))
        .findAny()
        .orElseThrow();
  }

  @Test
  void theErtIsThatOfDirectCalls() {
    List<Row> rows =
        Results.open(session.spark(), out.toString())
            .table("ert")
            .where("solver = 'walk'")
            .collectAsList();
    assertThat(rows).hasSize(2 * 2 * 51);
    for (Row row : rows) {
      int function = Integer.parseInt(row.getString(1).substring("BBOB/F".length()));
      int[] hits =
          instances(function).stream()
              .mapToInt(i -> walk(function, i, row.getInt(2), row.getDouble(3)))
              .toArray();
      int successes = (int) Arrays.stream(hits).filter(hit -> hit > 0).count();
      double spent = Arrays.stream(hits).map(hit -> hit > 0 ? hit : BUDGET).sum();
      assertThat(List.of(row.get(4), row.get(5), row.get(6)))
          .as(row.toString())
          .containsExactly(hits.length, successes, spent / successes);
    }
  }

  @Test
  void eachFunctionWeighsTheSameInADistribution() throws IOException {
    double reached = 0;
    double reachedByAny = 0;
    for (int function : List.of(1, 15)) {
      for (double target : BbobProblem.targets()) {
        int[] hits =
            instances(function).stream().mapToInt(i -> walk(function, i, 2, target)).toArray();
        reached +=
            Arrays.stream(hits).filter(hit -> hit > 0 && hit <= 20).count() / (102.0 * hits.length);
        reachedByAny += Arrays.stream(hits).anyMatch(hit -> hit > 0) ? 1 / 102.0 : 0;
      }
    }
    assertThat(share("ecdf-bbob-2", "walk", 10)).isCloseTo(reached, within(2e-6));
    // Within one run restarts change nothing, and in the end they reach what any run reached.
    assertThat(share("ecdf-bbob-2-restarts", "walk", 10)).isCloseTo(reached, within(2e-6));
    assertThat(share("ecdf-bbob-2-restarts", "walk", 10_000)).isCloseTo(reachedByAny, within(2e-6));
    for (String ending : List.of("svg", "pdf", "tex", "csv")) {
      assertThat(out.resolve("report/figures/run-times/ecdf-bbob-3-f15-f19." + ending)).exists();
      assertThat(out.resolve("report/figures/run-times/ert-bbob-f1-1e-8." + ending)).exists();
    }
  }

  @Test
  void aRunEndsAtTheFinalTargetAndNoScoringGoesBelowIt() throws IOException {
    assertThat(Stored.rows(out, "runs", "solver", "problem", "status"))
        .filteredOn(row -> row.startsWith("bobyqa BBOB/F1:"))
        .hasSize(30)
        .allMatch(row -> row.endsWith("converged"));
    assertThat(Cli.run("report", out, "--targets 1e-9").exits(2).err()).contains("1e-8");
    assertThat(
            Cli.run("explain", out, "walk --problems bbob/f15:instance=2-3 --targets 1e4")
                .exits(0)
                .out())
        .contains("solved 4 of 4");
  }

  @Test
  void anExportOfOurRunsHasTheSameErt() {
    Path again = temp.resolve("again");
    Cli.run("export", out, "--out", temp.resolve("exdata")).exits(0);
    Cli.run("import", again, temp.resolve("exdata")).exits(0);
    assertThat(Results.open(session.spark(), again.toString()).table("ert").collectAsList())
        .containsExactlyInAnyOrderElementsOf(
            Results.open(session.spark(), out.toString()).table("ert").collectAsList());
  }

  @Test
  void targetsNeedAKnownValueAndAreDistancesFromIt() throws IOException {
    Path own = temp.resolve("own");
    assertThat(
            Cli.run(
                    "run --problems known,unknown --forms smooth --solvers s9,lbfgs --targets"
                        + " 20,1,0.1 --jars",
                    jar,
                    "--out",
                    own)
                .exits(0)
                .out())
        .contains("no best value is known to measure the targets from");
    assertThat(Stored.rows(own, "scores", "solver", "problem", "tau", "solved"))
        .contains(
            "s9 KNOWN 20.0 true", "s9 KNOWN 1.0 true", "s9 KNOWN 0.1 false", "s9 UNKNOWN 1.0 null");
  }

  @Test
  void badNamesAndRestartsWithoutABoxAreRefused() {
    Map.of(
            "bbob/f25", "unknown problem",
            "bbob/f1:instance=0", "from 1 to",
            "bbob:instance=5-1", "must rise",
            "rosenbr --restarts", "two finite bounds",
            "bbob --f-best found", "need f-best known",
            "bbob --targets 1 --tolerances 0.1", "not both")
        .forEach(
            (words, cause) ->
                assertThat(
                        Cli.run(
                                "run --solvers bobyqa --problems " + words,
                                "--out",
                                temp.resolve("no"))
                            .exits(2)
                            .err())
                    .contains(cause));
  }
}
