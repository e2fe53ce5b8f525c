package io.lambo.runner.solvers.scripts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lambo.runner.ConstrainedProblems;
import io.lambo.runner.Installed;
import io.lambo.runner.grid.Grid;
import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.runner.grid.catalog.CodeDigests;
import io.lambo.runner.grid.settings.Setting;
import io.lambo.runner.grid.settings.Settings;
import io.lambo.runner.recording.rows.Outcome;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.recording.rows.TraceRow;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PythonProblemsTest {
  /** TWIN is MW07, which is Rosenbrock's function, and HS71's minimum is 17.0140173. */
  private static final String PROBLEMS =
      """
      import lambo, numpy as np, os, time
      def r(x): return np.array([10 * (x[1] - x[0] * x[0]), 1 - x[0]])
      def j(x): return np.array([[-20 * x[0], 10], [-1, 0]])
      def g(x): return 2 * j(x).T @ r(x)
      twin = lambo.Problem("twin", x0=[-1.2, 1], residuals=r, jacobian=j)
      others = [
          lambo.Problem("values", lambda x: r(x) @ r(x), [-1.2, 1]),
          lambo.Problem("fit", x0=[-1.2, 1], residuals=r),
          lambo.Problem("slopes", lambda x: r(x) @ r(x), [-1.2, 1], gradient=g, residuals=r),
          lambo.Problem("box", x0=[-1.2, 1], residuals=r, jacobian=j, xu=[0.5, np.inf]),
          lambo.Problem("plane", lambda x: x @ x, [4, 1, -2], gradient=lambda x: 2 * x,
              aub=[[-1, 1, 0]], bub=-1, aeq=[1, 1, 1], beq=3),
          lambo.Problem("hs71", lambda x: x[0] * x[3] * x[:3].sum() + x[2], [1, 5, 5, 1],
              gradient=lambda x: [x[3] * (x[0] + x[:3].sum()), x[0] * x[3], x[0] * x[3] + 1, x[0] * x[:3].sum()],
              xl=1, xu=5, cub=lambda x: 25 - x.prod(), ceq=lambda x: [x @ x - 40],
              jcub=lambda x: -x.prod() / x, jceq=lambda x: [2 * x]),
      ]
      """;

  private static final String DESCENT =
      "def minimize(fun, x, jac):\n for k in range(9): fun(x); x = x - 1e-4 * jac(x)";

  private static Catalog shared;

  @BeforeAll
  static void load() {
    Installed.need("py");
    shared = ScriptRuns.catalog("problems.py", PROBLEMS, "mine.py", DESCENT);
  }

  private static RunRow run(String problem, String form, String solver, String... settings) {
    return ConstrainedProblems.run(shared, problem, form, solver, settings).run();
  }

  private static Outcome broken(String arguments, String solver, String... settings) {
    Catalog catalog =
        ScriptRuns.catalog(
            "p.py",
            "import lambo, os, time\nbad = lambo.Problem('bad', x0=[1, 2], " + arguments + ")",
            "mine.py",
            "def minimize(fun, x0, xl, xu, aub, bub, aeq, beq, cub, ceq): fun(x0); cub(x0); fun(2 *"
                + " x0)");
    return ConstrainedProblems.run(catalog, "BAD", "smooth", solver, settings);
  }

  @ParameterizedTest
  @ValueSource(strings = {"smooth", "nondiff", "abswild", "truncated", "quantized"})
  void itGivesTheTraceOfItsBuiltInTwin(String form) {
    Function<String, double[]> values =
        problem ->
            ConstrainedProblems.run(shared, problem, form, "mine").trace().stream()
                .mapToDouble(TraceRow::trueValue)
                .toArray();
    assertThat(values.apply("TWIN"))
        .hasSizeGreaterThan(5)
        .containsExactly(values.apply("MW07"), Offset.offset(1e-9));
  }

  @Test
  void everyRunThatIsNotLeftOutCanBeMade() {
    Installed.need("scipy");
    List<String> notes = new ArrayList<>();
    Grid grid =
        new Settings()
            .set(Setting.PROBLEMS, "twin,values,fit,slopes,box,plane,hs71", "")
            .set(Setting.FORMS, "smooth,nondiff,relnormal,noisy,rotated,rescaled", "")
            .set(
                Setting.SOLVERS,
                "adaptive,adaptive:derivatives=none,s6,lbfgs,bobyqa,scipy:method=least_squares|cobyla",
                "")
            .grid(shared, notes::add);
    assertThat(notes)
        .contains(
            "Left out for want of a Jacobian of the residuals: adaptive, lbfgs, s6,"
                + " scipy:method=least_squares on SLOPES in the form nondiff.");
    assertThat(grid.runs())
        .hasSizeGreaterThan(100)
        .allSatisfy(
            key -> {
              RunRow run = run(key.problem(), key.form(), key.solver(), "max-evaluations", "12");
              assertThat(run.isError()).as("%s: %s", key, run.message()).isFalse();
            });
  }

  @ParameterizedTest
  @CsvSource({
    "TWIN, adaptive, 0",
    "VALUES, adaptive:derivatives=none, 0",
    "FIT, adaptive:derivatives=none, 0",
    "SLOPES, lbfgs, 0",
    "BOX, adaptive, 0.25",
    "PLANE, scipy:method=slsqp, 3.5",
    "HS71, scipy:method=slsqp, 17.0140173",
    "HS71, scipy:method=trust-constr, 17.0140173"
  })
  void solversReachItsKnownMinimum(String problem, String solver, double least) {
    Installed.need("scipy");
    RunRow run = run(problem, "smooth", solver);
    assertThat(run.leastValue()).as(run.message()).isCloseTo(least, Offset.offset(1e-5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "value=lambda x: 1 // 0 | bobyqa | by zero at p.py:2",
        "value=lambda x: 1 if x[0] == 1 else {}[0] | mine | KeyError: 0 at p.py:2",
        "value=lambda x: 1 if x[0] == 1 else {}[0] | bobyqa | KeyError: 0 at p.py:2",
        "value=lambda x: x | mine | value returned the shape (2,), and must return one number",
        "value=lambda x: None | bobyqa | value returned None",
        "value=sum, gradient=lambda x: [1] | lbfgs | gradient returned the shape (1,)",
        "residuals=lambda x: x[:1 + (x[0] == 1)] | bobyqa | must return 2 numbers",
        "residuals=abs, jacobian=abs | s6 | jacobian returned the shape (2,), and must return (2,"
            + " 2)",
        "residuals=abs, value=lambda x: x @ x / 2 | bobyqa | give only residuals",
        "value=sum, cub=lambda x: x[5] | mine | IndexError",
        "value=lambda x: os._exit(3) | bobyqa | exited with 3"
      })
  void aFaultEndsOnlyTheRunAndNamesTheProblem(String arguments, String solver, String cause) {
    RunRow run = broken(arguments, solver).run();
    assertThat(run.isError()).isTrue();
    assertThat(run.message()).startsWith("the problem BAD failed: ").contains(cause);
  }

  /**
   * At (1, 5, 5, 1) the first columns of the Hessians are (2, 1, 1, 12), −(0, 5, 5, 25) and 2e₁.
   */
  @Test
  void aLagrangianProductComesFromDifferences() {
    String solver =
        "takes = 'all'\ndef minimize(p):\n"
            + " return str(p.lagrangian_product(p.x0, [2, 3], [1, 0, 0, 0]).round(4).tolist())";
    Catalog catalog = ScriptRuns.catalog("problems.py", PROBLEMS, "mine.py", solver);
    RunRow run = ConstrainedProblems.run(catalog, "HS71", "smooth", "mine").run();
    assertThat(run.message()).isEqualTo("[8.0, -9.0, -9.0, -38.0]");
    assertThat(run.calls()).isEqualTo(1);
  }

  @Test
  void oneThatHangsIsKilledAtTheTimeout() {
    RunRow run = broken("value=lambda x: time.sleep(99)", "bobyqa", "timeout", "100ms").run();
    assertThat(run.status() + " " + run.message()).startsWith("timeout").endsWith("was killed");
  }

  @Test
  void aWrongDefinitionIsRefusedWithItsPlace() {
    assertThatThrownBy(() -> broken("value=sum, xl=[0, 0, 0]", "adaptive"))
        .hasMessageContainingAll("xl must be one number or 2", "p.py:2");
  }

  @Test
  void anEditOfASolverLeavesAProblemInAnotherFileCurrent() {
    Function<String, CodeDigests> digests =
        body ->
            new CodeDigests(
                ScriptRuns.catalog("problems.py", PROBLEMS, "mine.py", "def go(p): " + body));
    CodeDigests before = digests.apply("pass");
    CodeDigests after = digests.apply("return");
    assertThat(after.ofProblem("TWIN")).isEqualTo(before.ofProblem("TWIN"));
    assertThat(after.ofSolver("mine.go")).isNotEqualTo(before.ofSolver("mine.go"));
  }
}
