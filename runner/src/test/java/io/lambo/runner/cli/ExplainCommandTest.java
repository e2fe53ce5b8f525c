package io.lambo.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.PlugInJar;
import io.lambo.runner.Stored;
import io.lambo.runner.execution.session.CommandSession;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Explanations of solvers with a planted weakness, on problems whose answers are known. */
class ExplainCommandTest {
  /**
   * Each BOWL is the sum of (x − 1)², and the odd ones have the equality x₀ = 2. WELLS has a local
   * minimum at 1, where its solvers land, and the global one near −1.
   */
  private static final String SOURCE =
      """
      abstract static class Bowl implements Problem.General {
        int number() { return Integer.parseInt(name().substring(4)); }
        public String name() { return getClass().getSimpleName().substring(7); }
        public int validSize(int n) { return 2 + number(); }
        public double[] start(int n) { double[] x = new double[n]; java.util.Arrays.fill(x, 2); return x; }
        public java.util.OptionalDouble bestValue(int n) { return java.util.OptionalDouble.of(number() % 2); }
        public java.util.Optional<Constraints> constraints(int n) {
          return number() % 2 == 0 ? java.util.Optional.empty() : java.util.Optional.of(Autodiff.constraints(n, x -> x.at(0), Bounds.of(1, 2, 2))); }
        public Objective objective(int n) { return Autodiff.sum(n, x -> x.minus(1).square()); } }
      public static class ProblemWells implements Problem.General {
        public String name() { return "wells"; }
        public int validSize(int n) { return 1; }
        public double[] start(int n) { return new double[] {2}; }
        public java.util.OptionalDouble bestValue(int n) { return java.util.OptionalDouble.of(-1); }
        public Objective objective(int n) { return Autodiff.sum(n, x -> x.minus(1).square().times(x.plus(1).square().minus(0.25))); } }
      abstract static class Planted implements Solver {
        public String name() { return getClass().getSimpleName().substring(6).toLowerCase(); }
        public boolean needsGradient() { return false; }
        public java.util.Set<ProblemType> takes() { return java.util.Set.of(ProblemType.NONLINEAR); }
        static double[] towards(Search s, double share) {
          double[] x = new double[s.size()]; java.util.Arrays.fill(x, 2 - share);
          if (s.constraints().size() > 0) x[0] = 2;
          return x; }
        static void go(Search s, double[] x) { s.value(x); s.answer(x); } }
      public static class SolverRight extends Planted { public void minimize(Search s) { go(s, towards(s, 1)); } }
      public static class SolverLoose extends Planted { public void minimize(Search s) { double[] x = towards(s, 1); x[0] = 1; go(s, x); } }
      public static class SolverSmall extends Planted { public void minimize(Search s) {
        if (s.size() > 10) throw new IllegalStateException("too large"); go(s, towards(s, 1)); } }
      public static class SolverPlain extends SolverRight {
        public java.util.Set<ProblemType> takes() { return java.util.Set.of(ProblemType.UNCONSTRAINED); } }
      public static class SolverHasty extends Planted { public void minimize(Search s) { go(s, towards(s, 0.5)); } }
      public static class SolverSlow extends Planted { public void minimize(Search s) { for (int k = 1; ; k++) s.value(towards(s, k / 1000.0)); } }
      public static class SolverIdle extends Planted { public void minimize(Search s) { while (true) s.value(towards(s, 0.5)); } }
      public static class SolverLate extends Planted { public void minimize(Search s) {
        for (int k = 0; k < s.size(); k++) s.value(s.start()); go(s, towards(s, 1)); } }
      """;

  @TempDir static Path temp;
  private static CommandSession session;
  private static Path out;

  @BeforeAll
  static void run() throws IOException {
    session = new CommandSession("local[2]");
    session.spark();
    List<String> bowls = IntStream.range(0, 18).mapToObj(k -> "Bowl" + k).toList();
    String classes =
        bowls.stream()
            .map(name -> "public static class Problem" + name + " extends Bowl {}")
            .collect(Collectors.joining());
    out = temp.resolve("out");
    Cli.run(
            "run --forms smooth --max-evaluations 40 --solvers"
                + " right,loose,small,hasty,slow,idle,late,plain --problems",
            "wells," + String.join(",", bowls),
            "--jars",
            PlugInJar.nested(temp.resolve("planted.jar"), SOURCE + classes, ""),
            "--out",
            out)
        .exits(1);
  }

  @AfterAll
  static void stop() {
    session.close();
  }

  private static String explain(String words) {
    return Cli.run("explain", out, words).exits(0).out();
  }

  @Test
  void aSolverThatIgnoresEqualities() {
    assertThat(explain("loose"))
        .contains(
            "loose solved 9 of 19 instances at τ = 1e-6.",
            "Ended at an infeasible point, on 9 instances:\n  BOWL1 (n = 3, violation 1), ",
            "It fails on 9 of 9 problems with equalities, and on 1 of 10 otherwise.")
        .doesNotContain("n >", "n ≤");
  }

  @Test
  void runsThatWereNeverMadeFormNoPattern() {
    assertThat(explain("plain"))
        .contains("solved 9 of 10 instances", "does not take the problem, on 9 instances")
        .doesNotContain("fails on");
  }

  @Test
  void aSolverThatFailsAboveTenVariables() {
    assertThat(explain("SMALL --problems bowl*"))
        .contains(
            "Ended in error, on 9 instances:",
            "Message: java.lang.IllegalStateException: too large",
            "It fails on 9 of 9 problems with n > 10, and on 0 of 9 otherwise.")
        .doesNotContain("equalities");
  }

  @Test
  void aSolverThatStopsEarlyDoesSoOnlyAtTightTolerances() {
    assertThat(explain("hasty --problems bowl*"))
        .contains("Stopped early, on 18 instances:", "no pattern", "BOWL0 (n = 2): 0.25");
    assertThat(explain("hasty --problems bowl* --tolerances 0.3"))
        .contains("solved 18 of 18")
        .doesNotContain("Stopped");
  }

  @Test
  void theOtherCausesAreInTheTableOfScores() throws IOException {
    assertThat(Stored.rows(out, "scores", "problem", "solver", "tau", "cause"))
        .contains(
            "WELLS right 0.001 local_minimum",
            "BOWL2 slow 0.001 out_of_budget",
            "BOWL2 idle 0.001 no_progress",
            "BOWL2 late 0.001 null");
  }

  @Test
  void theCostliestProblemsComeFirst() {
    assertThat(explain("late --solvers late,right"))
        .contains("best solver's:\n  BOWL17 (n = 19): 20 times\n  BOWL16 (n = 18): 19 times");
  }

  @Test
  void anUnknownSolverIsNamed() {
    assertThat(Cli.run("explain", out, "hasy").exits(2).err()).contains("did you mean 'hasty'");
  }
}
