package io.lambo.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.ConstrainedProblems;
import io.lambo.runner.Stored;
import io.lambo.runner.execution.session.CommandSession;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Scoring, on problems whose point (f, v) has the value f and the violation v. The problem's
 * options are its start, and each solver visits fixed points.
 */
class ConstrainedRunTest {
  private static final String SOURCE =
      """
      public static class ProblemAt implements Problem.General {
        double f, v, slope = 1, floor;
        public String name() { return "at"; }
        public Problem configure(Parameters p) { ProblemAt at = new ProblemAt();
          at.f = p.number("f", 0, -NONE, NONE); at.v = p.number("v", 0, 0, NONE);
          at.slope = p.number("slope", 1, 0, 1); at.floor = p.number("floor", 0, 0, 1); return at; }
        public int validSize(int n) { return 2; }
        public double[] start(int n) { return new double[] {f, v}; }
        public java.util.Optional<Constraints> constraints(int n) {
          return java.util.Optional.of(new Constraints(x -> new double[] {x[1] + floor}, Bounds.of(1, -NONE, 0), row -> false)); }
        public Objective objective(int n) { return x -> slope * x[0]; } }
      abstract static class Visitor implements Solver {
        public boolean needsGradient() { return false; }
        public java.util.Set<ProblemType> takes() { return java.util.Set.of(ProblemType.NONLINEAR); } }
      public static class SolverGood extends Visitor {
        public String name() { return "good"; }
        public void minimize(Search s) { s.value(new double[] {10, 1e-7}); s.value(new double[] {10.001, 0}); } }
      public static class SolverNear extends Visitor {
        public String name() { return "near"; }
        public void minimize(Search s) { double[] x = {9, 1e-4}; s.constraints().values(x); s.value(x); } }
      public static class SolverCheat extends Visitor {
        public String name() { return "cheat"; }
        public void minimize(Search s) { s.answer(new double[] {-1e12, 0.05}); } }
      public static class SolverEndless extends Visitor {
        public String name() { return "endless"; }
        public void minimize(Search s) { for (int k = 0; ; k++) s.constraints().values(new double[] {1, 5, 5, 1 + 1e-9 * k}); } }
      public static class SolverStuck extends Visitor {
        public String name() { return "stuck"; }
        public void minimize(Search s) { while (true) s.constraints().values(s.start()); } }
      public static class SolverLinear extends Visitor {
        public String name() { return "linear"; }
        public void minimize(Search s) { while (true) { s.constraints().jacobian(s.start()); s.value(new double[] {1.5, 0.5, 1}); s.value(s.start()); } } }
      """;

  @TempDir static Path temp;
  private static Path jar;
  private static CommandSession session;

  @BeforeAll
  static void start() throws IOException {
    jar = ConstrainedProblems.jar(temp, SOURCE);
    session = new CommandSession("local[2]");
    session.spark();
  }

  @AfterAll
  static void stop() {
    session.close();
  }

  private static Cli run(String flags) {
    return Cli.run("run --jars", jar, "--sif", ConstrainedProblems.SIF, flags);
  }

  /** Returns "PROBLEM solver tau calls" for each score that is solved. */
  private static List<String> solved(Path out) throws IOException {
    return Stored.rows(out, "scores", "problem", "solver", "tau", "calls").stream()
        .filter(row -> !row.endsWith("null"))
        .toList();
  }

  @Test
  void eachKindOfStartIsScoredAsTheManualSaysAndEitherRuleNeedsNoNewRuns() throws IOException {
    Path out = temp.resolve("scored");
    String grid =
        "--forms smooth --solvers good,near,cheat --tolerances 0.1,1e-6 --problems"
            + " at:f=110,at:v=1,at:f=-1e9:v=0.01,at:floor=0.01,at:slope=0:v=1 --out "
            + out;
    assertThat(run(grid + " --feasibility merit --f-best found").exits(0).out())
        .contains(
            "OptiProfiler's merit", "infeasible on 4 instances", "feasible point on 1 instance");
    assertThat(Stored.rows(out, "instances", "problem", "f_start", "f_best"))
        .containsExactly(
            "AT:F=-1E9:V=0.01 20.002 10.001",
            "AT:F=110 110.0 10.001",
            "AT:FLOOR=0.01 999.99999 null",
            "AT:SLOPE=0:V=1 99999.99999 0.0",
            "AT:V=1 99999.99999 10.001");
    assertThat(solved(out))
        .containsExactly(
            "AT:F=-1E9:V=0.01 good 0.1 1",
            "AT:F=-1E9:V=0.01 good 1.0E-6 2",
            "AT:F=110 good 0.1 1",
            "AT:F=110 good 1.0E-6 2",
            "AT:F=110 near 0.1 2",
            "AT:SLOPE=0:V=1 cheat 0.1 1",
            "AT:SLOPE=0:V=1 good 0.1 1",
            "AT:SLOPE=0:V=1 good 1.0E-6 1",
            "AT:SLOPE=0:V=1 near 0.1 2",
            "AT:V=1 good 0.1 1",
            "AT:V=1 good 1.0E-6 1",
            "AT:V=1 near 0.1 2");
    assertThat(
            Stored.rows(
                out,
                "runs",
                "problem",
                "solver",
                "f_min",
                "violation_start",
                "violation",
                "c_evals"))
        .contains(
            "AT:V=1 cheat null 1.0 0.05 0",
            "AT:V=1 good 10.001 1.0 0.0 0",
            "AT:V=1 near null 1.0 1.0E-4 1");

    Cli.run("report --convergence at:v=1 --out", temp.resolve("curves"), out).exits(0);
    assertThat(
            temp.resolve("curves/figures/convergence")
                .toFile()
                .listFiles((folder, name) -> name.endsWith("calls.csv"))[0])
        .content()
        .contains("10.001", "value,gap,violation")
        // The value that the cheat gained stands beside the violation that bought it.
        .containsPattern("cheat,,1,-1.0E12,.*,0.05");

    assertOtherRules(grid, out);
  }

  private static void assertOtherRules(String grid, Path out) throws IOException {
    Cli strict = run(grid + " --feasibility 1e-6").exits(0);
    assertThat(strict.err()).contains("15 done, 0 left");
    assertThat(strict.out()).contains("by more than 1e-6");
    assertThat(solved(out)).hasSize(8).allMatch(row -> row.matches(".* good .* 1"));
    assertThat(Stored.rows(out, "instances", "problem", "f_start", "f_best"))
        .contains("AT:V=1 20.002 10.001", "AT:F=110 110.0 10.001", "AT:SLOPE=0:V=1 1.0 0.0");
    run(grid + " --feasibility tau").exits(0);
    assertThat(solved(out))
        .filteredOn(row -> row.startsWith("AT:V=1 "))
        .containsExactly(
            "AT:V=1 cheat 0.1 1", "AT:V=1 good 0.1 1", "AT:V=1 good 1.0E-6 1", "AT:V=1 near 0.1 2");
    assertThat(run(grid + " --feasibility loose").exits(2).err())
        .contains("expected tau, merit, or a tolerance");

    Path trace =
        Files.writeString(
            temp.resolve("theirs.csv"),
            "problem,n,iteration,f_true\nAT:V=1,2,0,0\nAT:V=1,2,1,-5\n");
    assertThat(Cli.run("import", out, trace).exits(2).err()).contains("has bounds or constraints");
  }

  @Test
  void unconstrainedRunsKeepTheirScoresBesideConstrainedOnes() throws IOException {
    String grid = "--forms smooth,relnormal --solvers s6,bobyqa --size 4 --problems rosenbr,cube";
    run(grid + " --out " + temp.resolve("plain")).exits(0);
    run(grid + ",box --out " + temp.resolve("mixed")).exits(0);
    assertThat(Stored.rows(temp.resolve("mixed"), "scores"))
        .filteredOn(row -> !row.startsWith("BOX"))
        .isEqualTo(Stored.rows(temp.resolve("plain"), "scores"));
    assertThat(temp.resolve("mixed/report/notes.txt"))
        .content()
        .contains("because the solver takes no bounds: s6 on BOX.");
    assertThat(Cli.run("status", temp.resolve("mixed")).exits(0).out())
        .contains("10 done, 0 missing");
  }

  @Test
  void typesChooseAmongSetsAndWhatCannotBeRunIsLeftOutAloud() {
    String plan = " --dry-run --out " + temp.resolve("none");
    assertThat(run("--problems cutest" + plan).exits(2).err())
        .contains("choose others with --types");
    Cli fits = run("--problems cutest --types least-squares --solvers s6" + plan).exits(0);
    assertThat(fits.out() + fits.err()).contains("1 problem x 10 forms", "1 nonlinear");
    Cli all =
        run("--problems box,plane,hs71 --forms smooth,rotated,noisy --solvers s6,bobyqa,good"
                + plan)
            .exits(0);
    assertThat(all.out() + all.err())
        .contains(
            "takes no bounds: s6 on BOX.",
            "takes no constraints: bobyqa, s6 on HS71, PLANE.",
            "bounds cannot be rotated: rotated on BOX, HS71.",
            "= 9 runs");
    assertThat(run("--types bound" + plan).exits(2).err()).contains("did you mean 'bounds'?");
    assertThat(Cli.run("list problems --sif", ConstrainedProblems.SIF).exits(0).out())
        .containsPattern("CUTEST/ROWS +3 +nonlinear +2 +4");
  }

  @Test
  void aLoopOnTheConstraintsEndsAndCheckCoversThem() {
    assertThat(
            Cli.run("solve hs71 --solver endless --max-evaluations 50 --jars", jar).exits(0).out())
        .contains(
            "limit of 50 values of the constraints",
            "; 50 constraint vectors",
            "no feasible point");
    assertThat(Cli.run("solve hs71 --solver stuck --jars", jar).exits(0).out())
        .contains("asked 5000 times in a row", "; 1 constraint vectors");
    assertThat(Cli.run("check cutest/ROWS --sif", ConstrainedProblems.SIF).exits(0).out())
        .contains("constraint_jacobian", "lagrangian_hessian");
  }

  @Test
  void aSolverThatReturnsNothingEndsAtItsBestFeasiblePoint() {
    assertThat(Cli.run("solve at:f=-1e9:v=0.01 --solver good --jars", jar).exits(0).out())
        .contains("x = [10.001, 0.0]");
  }

  @Test
  void theJacobianAtTheStartLeavesARunOnValuesAlone() {
    assertThat(Cli.run("solve plane --solver linear --jars", jar).exits(0).out())
        .contains("f_true 3.50000000; 4000 values");
  }

  @Test
  void checkFindsAWrongSecondDerivativeInAConstraint() throws IOException {
    Path folder = Files.createDirectory(temp.resolve("wrong"));
    Files.writeString(
        folder.resolve("W.SIF"),
        Files.readString(ConstrainedProblems.SIF.resolve("ROWS.SIF"))
            .replace("2.0\nENDATA", "2.1\nENDATA"));
    assertThat(Cli.run("check cutest/W --sif", folder).exits(1).out()).contains("do NOT agree");
  }
}
