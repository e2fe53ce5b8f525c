package io.lambo.runner.solvers.scripts;

import static io.lambo.runner.solvers.scripts.ScriptRuns.catalog;
import static io.lambo.runner.solvers.scripts.ScriptRuns.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lambo.runner.ConstrainedProblems;
import io.lambo.runner.Installed;
import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.runner.recording.rows.Outcome;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.solver.Parameters;
import io.lambo.solver.ProblemType;
import io.lambo.solver.Solver;
import java.nio.file.Path;
import java.util.List;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Solvers in OptiProfiler's forms, and functions in packages. */
class PythonFunctionsTest {
  @TempDir Path temp;

  @BeforeEach
  void needPython() {
    Installed.need("py");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "fun, x0 | UNCONSTRAINED | false | ",
        "f, x, step=0.5, *, tol=1 | UNCONSTRAINED | false | step tol",
        "fun, x0, jac | UNCONSTRAINED | true | ",
        "fun, x0, jac=None, delta=1, Delta=2 | UNCONSTRAINED | false | ",
        "fun, x0, maxfev | UNCONSTRAINED | false | maxfev",
        "fun, x0, xl, xu | BOUNDS | false | ",
        "fun, x0, low, high, jac | BOUNDS | true | ",
        "fun, x0, lb=None, ub=None, step=1 | BOUNDS | false | step",
        "fun, x0, xl, xu, A_ub, b_ub, A_eq, b_eq | LINEAR | false | ",
        "fun, x0, a, b, c, d, e, f, g, h, / | NONLINEAR | false | ",
        "oracle, lipschitz | UNCONSTRAINED | true | lipschitz",
        "problem, x0 | UNCONSTRAINED | true | x0"
      })
  void theParametersSayWhatASolverTakes(
      String parameters, ProblemType type, boolean needsGradient, String options) {
    Solver solver =
        catalog("mine.py", "def minimize(" + parameters + "): helper.gradient()")
            .solvers()
            .get("mine")
            .item();
    Parameters asked = new Parameters("mine");
    solver.configure(asked);
    assertThat(solver.takes()).containsExactly(type);
    assertThat(solver.needsGradient()).isEqualTo(needsGradient);
    assertThat(String.join(" ", asked.declared().keySet()))
        .isEqualTo(options == null ? "" : options);
  }

  @ParameterizedTest
  @CsvSource({
    "p.value(p.x0), false",
    "'\"gradient-free\"', false",
    "p.hessian_product, true",
    "p.jacobian, true"
  })
  void aScriptThatNamesNoDerivativeNeedsNone(String body, boolean needsGradient) {
    assertThat(catalog("mine.py", "def minimize(p): " + body).solver("mine").needsGradient())
        .isEqualTo(needsGradient);
  }

  @Test
  void aFunctionOfFunIsCountedAsOneOfProblemIs() throws Exception {
    Catalog catalog =
        catalog(
            "mine.py",
            """
            def of_fun(fun, x0, jac, step=1e-4):
                for k in range(9):
                    fun(x0)
                    x0 = x0 - step * jac(x0)
                return x0
            def of_problem(problem, step=1e-4):
                return of_fun(problem.value, problem.x0, problem.gradient, step)
            """);
    Outcome first = run(catalog, "mine.of_fun:step=2e-4", "relnormal");
    Outcome second = run(catalog, "of_problem:step=2e-4", "relnormal");
    assertThat(first.run().calls()).isEqualTo(19).isEqualTo(second.run().calls());
    assertThat(first.point()).isEqualTo(second.point());
    assertThat(first.run().leastValue()).isLessThan(first.run().startValue());
  }

  /** HS71's minimum is 17.0140173, and the nearest point of PLANE has x = (1.5, 0.5, 1). */
  @ParameterizedTest
  @CsvSource({"HS71, 17.0140173", "PLANE, 3.5", "BOX, 2"})
  void theLongestFormGetsEveryConstraintWithItsSign(String problem, double least) throws Exception {
    Installed.need("scipy");
    Catalog catalog =
        ConstrainedProblems.catalog(
            ConstrainedProblems.jar(temp, ""),
            "mine.py",
            """
            import numpy as np, scipy.optimize
            def minimize(fun, x0, xl, xu, aub, bub, aeq, beq, cub, ceq):
                rows = [dict(type="ineq", fun=lambda x: np.r_[bub - aub @ x, -cub(x), 1])]
                if len(beq) + len(ceq(x0)):
                    rows.append(dict(type="eq", fun=lambda x: np.r_[aeq @ x - beq, ceq(x)]))
                return scipy.optimize.minimize(
                    fun, x0, method="SLSQP", bounds=list(zip(xl, xu)), constraints=rows, tol=1e-12)
            """);
    RunRow run = ConstrainedProblems.run(catalog, problem, "smooth", "mine").run();
    assertThat(run.leastValue()).as(run.message()).isCloseTo(least, Offset.offset(1e-5));
    assertThat(run.violation()).isLessThan(1e-6);
  }

  @Test
  void aPartialKeepsWhatItHasBound() throws Exception {
    Catalog catalog =
        catalog(
            "mine.py",
            """
            import functools
            def plain(fun, x0, jac=None): return "differences" if jac == "2-point" else str(jac(x0)[0])
            bound = functools.partial(plain, jac="2-point")
            """);
    assertThat(run(catalog, "bound", "smooth").run().message()).isEqualTo("differences");
    assertThat(run(catalog, "plain", "smooth").run().message()).isEqualTo("-804.0");
  }

  @Test
  void aFunctionIsFoundByAnyNameThatFitsOnlyIt() throws Exception {
    Catalog catalog =
        catalog(
            "pkg/__init__.py", "from .a import Solve",
            "pkg/a.py", "from . import b\ndef Solve(fun, x0): return 'a'\ndef twin(p): pass",
            "pkg/b.py", "def minimize(fun, x0): return 'b'\ndef twin(p): pass");
    for (String name : List.of("pkg.solve", "pkg.a.solve", "a.solve", "solve")) {
      assertThat(run(catalog, name, "smooth").run().message()).isEqualTo("a");
    }
    for (String name : List.of("pkg.b", "b")) {
      assertThat(run(catalog, name, "smooth").run().message()).isEqualTo("b");
    }
    assertThatThrownBy(() -> catalog.solver("twin")).hasMessageContaining("pkg/a.py and pkg/b.py");
    assertThatThrownBy(() -> catalog.solver("pkg.a.slove"))
        .hasMessageContaining("no function slove");
  }

  @Test
  void aPoolThatSpawnsItsWorkersWorks() throws Exception {
    String script =
        """
        import multiprocessing
        from concurrent.futures import ProcessPoolExecutor
        def cube(v): return v ** 3
        def minimize(problem):
            with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
                return str(list(pool.map(cube, [2, 3])))
        """;
    assertThat(run(catalog("mine.py", script), "mine", "smooth").run().message())
        .isEqualTo("[8, 27]");
  }

  @Test
  void aLongTracebackKeepsBothEnds() throws Exception {
    String script = "def a(k): b(k)\ndef b(k): a(k - 1) if k else 1 / 0\ndef minimize(p): a(450)";
    assertThat(run(catalog("mine.py", script), "mine", "smooth").traceback())
        .startsWith("Traceback")
        .contains("in minimize")
        .endsWith("ZeroDivisionError: division by zero\n");
  }
}
