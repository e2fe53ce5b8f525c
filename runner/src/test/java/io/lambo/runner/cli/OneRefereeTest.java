package io.lambo.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.Installed;
import io.lambo.runner.PlugInJar;
import io.lambo.runner.Stored;
import io.lambo.runner.execution.session.CommandSession;
import io.lambo.solver.Solver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whole commands treat a plug-in, a script and a peer alike, however each reports. */
class OneRefereeTest {
  /** A compass search, and a descent that also reports its rejected steps. */
  private static final String JAVA =
      """
      String method, mode;
      public Solver configure(Parameters p) {
        Plugjava copy = new Plugjava();
        copy.method = p.choice("method", "compass", "descent");
        copy.mode = p.choice("mode", "silent", "once", "always", "throws");
        return copy;
      }
      public void minimize(Search s) {
        boolean compass = method.equals("compass");
        double[] x = s.start(), g = new double[x.length];
        double f = s.value(x), step = 1;
        if (!compass) s.gradient(x, g);
        if (!mode.equals("silent")) s.report(x);
        for (int k = 0; k < 400; k++) {
          double[] y = x.clone();
          if (compass) y[k / 2 % x.length] += k % 2 == 0 ? step : -step;
          else for (int i = 0; i < x.length; i++) y[i] -= step * g[i];
          double value = s.value(y);
          step *= value < f ? 1.5 : compass ? 0.875 : 0.5;
          if (value < f) { x = y; f = value; if (!compass) s.gradient(x, g); }
          s.metric("step", step);
          if (mode.equals("always") && !s.report(x)) return;
        }
        if (mode.equals("throws")) throw new ArithmeticException("late");
      }
      """;

  private static final String PYTHON =
      """
      def minimize(problem, method="", mode="", log=""):
          if log:
              open(log, "a").write("run\\n")
          compass, x, step = method == "compass", problem.x0, 1.0
          f = problem.value(x)
          g = None if compass else problem.gradient(x)
          if mode != "silent":
              problem.report(x)
          for k in range(400):
              y = x.copy() if compass else x - step * g
              if compass:
                  y[k // 2 % problem.n] += step if k % 2 == 0 else -step
              value = problem.value(y)
              step *= 1.5 if value < f else 0.875 if compass else 0.5
              if value < f:
                  x, f, g = y, value, None if compass else problem.gradient(y)
              if mode == "always" and not problem.report(x, step=step):
                  return
          if mode == "throws":
              raise ArithmeticError("late")
      """;

  private static final String GRID = "run --problems BROYDN3D,CUBE --size 3 --max-iterations 40";

  private static CommandSession session;
  private static Path jar;

  @TempDir Path temp;

  @BeforeAll
  static void start(@TempDir Path folder) throws IOException {
    session = new CommandSession(null);
    session.spark();
    jar = PlugInJar.of(folder, Solver.class, "java", JAVA);
  }

  @AfterAll
  static void stop() {
    session.close();
  }

  @Test
  void reportsAndLanguagesChangeNoScoreByCalls() throws IOException {
    Installed.need("py");
    Path out = temp.resolve("out");
    Path log = temp.resolve("Log");
    String options = ":method=compass|descent:mode=silent|once|always|throws";
    Cli run =
        Cli.run(
                GRID + " --forms smooth,relnormal --solvers",
                "java" + options + ",script" + options + ":log=" + log,
                "--scripts",
                Files.writeString(temp.resolve("script.py"), PYTHON),
                "--jars",
                jar,
                "--out",
                out)
            .exits(1);
    for (String method : List.of("compass", "descent")) {
      Map<String, List<String>> bySolver =
          Stored.rows(out, "scores", "solver", "problem", "form", "tau", "calls").stream()
              .filter(row -> row.contains(method))
              .collect(
                  Collectors.groupingBy(
                      row -> row.split(" ")[0],
                      Collectors.mapping(row -> row.split(" ", 2)[1], Collectors.toList())));
      assertThat(bySolver).hasSize(8);
      assertThat(bySolver.values().stream().distinct())
          .singleElement()
          .matches(rows -> rows.stream().filter(row -> !row.endsWith("null")).count() > 8);
    }
    assertThat(Stored.rows(out, "runs", "solver", "status"))
        .contains("java:method=descent:mode=always max_iterations")
        .contains("java:method=descent:mode=silent max_iterations")
        .contains("java:method=compass:mode=throws error");
    assertThat(Files.readAllLines(log)).as("one call for each run").hasSize(8 * 4);
    assertThat(Stored.rows(out, "profiles", "cost", "solver"))
        .filteredOn(row -> row.startsWith("iterations"))
        .isNotEmpty()
        .allMatch(row -> row.contains("always"));
    assertThat(run.out())
        .containsPattern("left out of the profiles by iterations: .*compass:mode=once")
        .doesNotContain("old and new rules");
  }

  @Test
  void anErrorIsScoredListedAndReplacedWholeWhenItIsTriedAgain() throws IOException {
    Path out = temp.resolve("out");
    String run =
        GRID + " --forms smooth --solvers java:mode=throws --jars " + jar + " --out " + out;
    Cli.run(run).exits(1);
    List<String> traces = Stored.rows(out, "traces");
    assertThat(Stored.rows(out, "scores", "solved")).containsOnly("true");
    // The second run shares its files with one that this command does not try again.
    assertThat(Cli.run(run.replace(",CUBE", "")).exits(1).err()).contains("0 done, 1 left", "late");
    assertThat(Stored.rows(out, "traces")).isEqualTo(traces);
    assertThat(Stored.rows(out, "points")).hasSize(2);

    // Under other settings that one would have another trace, so it goes.
    Cli.run(run.replace(",CUBE", ""), "--max-evaluations 9").exits(0);
    assertThat(Stored.rows(out, "traces", "problem")).containsOnly("BROYDN3D");
  }

  @Test
  void pointsAndMetricsAreTablesAndAMetricCanBePlotted() throws IOException {
    Path out = temp.resolve("out");
    Cli.run(
            GRID.replace("40", "400"),
            "--forms smooth --solvers s9,sgd,java:mode=always --jars",
            jar,
            "--out",
            out)
        .exits(0);
    List<String> points = Stored.rows(out, "points");
    Cli.run("remove", out, "--solvers sgd").exits(0);
    assertThat(Stored.rows(out, "points"))
        .isEqualTo(points.stream().filter(row -> !row.contains("sgd")).toList());
    String query =
        "SELECT size(x), round(x[2], 4), (SELECT count(*) FROM metrics) FROM points"
            + " WHERE solver = 's9' AND problem = 'CUBE'";
    assertThat(Cli.run("sql --format csv", out, Cli.whole(query)).exits(0).out())
        .endsWith("\n3,1.0,800\n");

    assertThat(Cli.run("report", out, "--metric stpe").exits(2).err()).contains("mean 'step'?");
    Cli.run("report", out, "--metric step").exits(0);
    assertThat(Files.readAllLines(out.resolve("report/figures/metric-step/cube-3-smooth-0.csv")))
        .hasSize(401)
        .contains("java:mode=always,1,1.5");
    assertThat(out.resolve("report/index.html")).content().contains("The metric step");
  }

  @Test
  void runsUnderTheOldRulesKeepTheirScoresAndNeverMeetNewOnesUnnoted() throws IOException {
    Path kept = Path.of("src/test/resources/format-2");
    Path out = Stored.copy(kept, temp.resolve("out"));
    String run = "run --forms smooth --size 4 --max-iterations 20 --out " + out + " --problems";
    for (String table : List.of("scores", "profiles")) {
      Stored.folder(out).delete(table);
    }
    assertThat(Cli.run(run, "CUBE --solvers s6").exits(0).out()).doesNotContain("new rules");
    assertThat(Stored.rowsAsIn(kept, out, "scores")).isEqualTo(Stored.rows(kept, "scores"));
    // The release's profiles were also of the instances that only some solvers had.
    assertThat(Stored.rows(out, "profiles", "solver", "tau", "cost", "alpha"))
        .isNotEmpty()
        .isSubsetOf(Stored.rows(kept, "profiles", "solver", "tau", "cost", "alpha"));

    Cli grown = Cli.run(run, "CUBE,BROYDN3D --solvers adaptive,s6").exits(0);
    assertThat(grown.err()).contains("revision 2 became 5", "1 done, 3 left");
    String note = "by their reports and not their calls: s6, scipy, steepest.";
    assertThat(grown.out()).contains(note);
    assertThat(out.resolve("report/comparison.txt")).content().contains(note);
    assertThat(out.resolve("report/figures/all/performance-calls-1e-3.tex"))
        .content()
        .contains("old and new rules");
    assertThat(Cli.run("remove", out, "--solvers scipy,steepest").exits(0).out())
        .contains("not their calls: s6.");
    assertThat(Cli.run(run, "CUBE --solvers s6 --redo s6").exits(0).out())
        .doesNotContain("new rules");
  }
}
