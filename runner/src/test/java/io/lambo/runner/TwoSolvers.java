package io.lambo.runner;

/** The source of a jar with two solvers and a problem, for {@link PlugInJar#nested}. */
public final class TwoSolvers {
  /** Each marked number is a place to edit. */
  public static final String SOURCE =
      """
      static class Shared { static double start() { return /*shared*/ 3; } }
      static class Step { static void take(Search s, double by) {
        double[] x = s.start(); s.report(x, s.value(x)); x[0] -= by; s.report(x, s.value(x)); } }
      public static class SolverA implements Solver {
        public String name() { return "a"; }
        public void minimize(Search s) { Step.take(s, /*a*/ 1); } }
      public static class SolverB implements Solver {
        public String name() { return "b"; }
        public void minimize(Search s) { Step.take(s, Shared.start() - /*b*/ 1); } }
      public static class ProblemP implements Problem {
        public String name() { return "p"; }
        public int validSize(int n) { return 1; }
        public double[] start(int n) { return new double[] {Shared.start()}; }
        public Vec residuals(Vec x) { /*p*/ return x; } }
      """;

  private TwoSolvers() {}

  /** Returns the source with code put in after a mark. */
  public static String edited(String mark, String code) {
    return SOURCE.replace("/*" + mark + "*/", code);
  }
}
