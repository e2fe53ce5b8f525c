package io.lambo.runner;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lambo.runner.grid.Conditions;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.runner.grid.catalog.PlugIns;
import io.lambo.runner.grid.catalog.SifFolder;
import io.lambo.runner.recording.RecordedRun;
import io.lambo.runner.recording.Watchdog;
import io.lambo.runner.recording.rows.Outcome;
import io.lambo.runner.solvers.scripts.Scripts;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Plug-in problems with known answers, and runs on them without Spark. */
public final class ConstrainedProblems {
  public static final Path SIF = Path.of("src/test/resources/sif-constrained");

  /**
   * BOX is (x − 3)² + (y + 1)² on [0, 2]², with the least value 2. PLANE is x² + y² + z² with x + y
   * + z = 3 and x − y at least 1, with the least value 3.5. HS71 is Hock and Schittkowski's, and
   * LONG has a large sparse Jacobian.
   */
  private static final String SOURCE =
      """
      static final double NONE = Double.POSITIVE_INFINITY;
      public static class ProblemBox implements Problem {
        public String name() { return "box"; }
        public int validSize(int n) { return 2; }
        public double[] start(int n) { return new double[] {-5, 1}; }
        public Bounds bounds(int n) { return Bounds.of(2, 0, 2); }
        public Vec residuals(Vec x) { return x.minus(Vec.constant(3, -1)); } }
      public static class ProblemPlane implements Problem {
        public String name() { return "plane"; }
        public int validSize(int n) { return 3; }
        public double[] start(int n) { return new double[] {4, 1, -2}; }
        public java.util.Optional<Constraints> constraints(int n) {
          return java.util.Optional.of(Autodiff.constraints(3, x -> Vec.concat(x.sum().plus(1), x.at(0).minus(x.at(1))),
              Bounds.of(new double[] {4, 1}, new double[] {4, NONE}))); }
        public Vec residuals(Vec x) { return x; } }
      public static class ProblemHs71 implements Problem.General {
        public String name() { return "hs71"; }
        public int validSize(int n) { return 4; }
        public double[] start(int n) { return new double[] {1, 5, 5, 1}; }
        public Bounds bounds(int n) { return Bounds.of(4, 1, 5); }
        public java.util.Optional<Constraints> constraints(int n) {
          return java.util.Optional.of(Autodiff.constraints(4, x -> Vec.concat(x.product(), x.square().sum()),
              Bounds.of(new double[] {25, 40}, new double[] {NONE, 40}))); }
        public Objective objective(int n) {
          return Autodiff.sum(4, x -> x.at(0).times(x.at(3)).times(x.slice(0, 3).sum()).plus(x.at(2))); } }
      public static class ProblemLong implements Problem {
        public String name() { return "long"; }
        public int validSize(int n) { return 600; }
        public double[] start(int n) { return new double[n]; }
        public java.util.Optional<Constraints> constraints(int n) {
          return java.util.Optional.of(Autodiff.constraints(n, x -> x.slice(1, n).square().plus(x.slice(0, n - 1)), Bounds.of(n - 1, -NONE, 2))); }
        public Vec residuals(Vec x) { return x.minus(1); } }
      """;

  private ConstrainedProblems() {}

  /** Returns their jar, with any further plug-ins. */
  public static Path jar(Path folder, String others) throws IOException {
    return PlugInJar.nested(folder.resolve("constrained.jar"), SOURCE + others, "");
  }

  /** Takes the name and the text of each script. */
  public static Catalog catalog(Path jar, String... scripts) {
    Map<String, byte[]> files = new HashMap<>();
    for (int i = 0; i < scripts.length; i += 2) {
      files.put(scripts[i], scripts[i + 1].getBytes(UTF_8));
    }
    return new Catalog(
        PlugIns.loader(List.of(jar), ConstrainedProblems.class.getClassLoader()),
        SifFolder.local(SIF, "--sif"),
        new Scripts(files));
  }

  public static Outcome run(
      Catalog catalog, String problem, String form, String solver, String... settings) {
    RunKey key = new RunKey(problem, catalog.problem(problem).mediumSize(), form, solver, 0);
    Conditions conditions = Reference.conditions(settings);
    try (Watchdog watchdog = new Watchdog(conditions.timeout())) {
      return watchdog.run(new RecordedRun(key, conditions, catalog, row -> {}));
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
