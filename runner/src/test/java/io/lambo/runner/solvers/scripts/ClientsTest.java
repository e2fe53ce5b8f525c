package io.lambo.runner.solvers.scripts;

import static io.lambo.runner.solvers.scripts.ScriptRuns.catalog;
import static io.lambo.runner.solvers.scripts.ScriptRuns.run;
import static io.lambo.runner.solvers.scripts.ScriptRuns.script;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lambo.runner.Installed;
import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.runner.recording.rows.MetricRow;
import io.lambo.runner.recording.rows.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What each language's client does with answers, metrics, options and other processes. */
class ClientsTest {

  private static Outcome body(String ending, String body) throws InterruptedException {
    return run(catalog("mine." + ending, script(ending, body)), "mine", "smooth");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "py | return [1, 1, 1, 1] | gradient norm",
        "py | return 0.0, problem.x0 * -1, 'mine' | mine",
        "py | import types; return types.SimpleNamespace(x=[1.0] * 4, message='mine') | mine",
        "R | rep(1, 4) | gradient norm",
        "R | list(par = rep(1, 4), message = 'mine') | mine",
        "m | x = ones(1, 4); | gradient norm"
      })
  void theReturnedPointIsScoredForOneValue(String ending, String body, String message)
      throws Exception {
    Outcome outcome = body(ending, body);
    assertThat(outcome.run().message()).contains(message);
    assertThat(outcome.run().status() + outcome.run().calls()).isEqualTo("converged1");
    assertThat(outcome.run().leastValue()).isZero();
    assertThat(outcome.point()).containsExactly(1, 1, 1, 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "py | problem.report(problem.x0, heat=2.5, k=1); problem.report([0] * 4, heat=1e999)",
        "R | problem$report(problem$x0, heat = 2.5, k = 1L); problem$report(rep(0, 4), heat = Inf)",
        "m | problem.report(problem.x0, 'heat', 2.5, 'k', 1); problem.report([0 0 0 0], 'heat',"
            + " Inf);"
      })
  void metricsBelongToTheirReports(String ending, String body) throws Exception {
    assertThat(body(ending, body).metrics())
        .containsExactly(
            new MetricRow(0, "heat", 2.5),
            new MetricRow(0, "k", 1),
            new MetricRow(1, "heat", Double.POSITIVE_INFINITY));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "py | raise ValueError('late')",
        "py | os._exit(4)",
        "py | ctypes.string_at(0)",
        "R | stop('late')",
        "R | quit(status = 3)",
        "m | error('late');",
        "m | exit(3);"
      })
  void aScriptThatFailsKeepsWhatItHadReached(String ending, String failure) throws Exception {
    String call =
        ending.equals("R") ? "problem$value(0 * problem$x0)" : "problem.value(0 * problem.x0)";
    Outcome outcome = body(ending, call + "; " + failure);
    assertThat(outcome.run().status() + outcome.run().leastValue()).isEqualTo("error3.0");
    assertThat(outcome.point()).containsOnly(-0.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "py | import multiprocessing as m\\nglobal f\\ndef f(x): return problem.value(x)\\n"
            + "with m.get_context('fork').Pool(2) as pool: pool.map(f, [problem.x0] * 9)"
            + " | error | another process",
        "py | import pickle; pickle.dumps(problem.value) | error | another process",
        "py | child = os.fork()\\nif child: os.waitpid(child, 0)\\nreturn f'{child > 0}'"
            + " | stalled | True",
        "py | from concurrent.futures import ThreadPoolExecutor as T\\n"
            + "xs = [problem.x0 - k for k in range(200)]\\n"
            + "return str(list(T(4).map(problem.value, xs)) == list(map(problem.value, xs)))"
            + " | stalled | True",
        "py | return [1, 2] | error | not a point of 4 numbers",
        "py | return 0.5 | error | not a point of 4 numbers, but of the type float",
        "py | return problem.x0.reshape(2, 2) | error | the shape (2, 2)",
        "R | c(1, 2) | error | not a point of 4 numbers",
        "m | x = [1, 2]; | error | not a point of 4 numbers",
        "py | problem.values(problem.x0) | error | must be rows of 4 numbers",
        "py | return f'{problem.budget} {problem.values([[0] * 4, [2] * 4])}' | stalled | 5000 [  "
            + " 3. 1203.]",
        "R | paste(problem$budget, toString(problem$values(rbind(rep(0, 4), rep(2, 4))))) | stalled"
            + " | 5000 3, 1203",
        "m | x = mat2str([problem.budget; problem.values([0 0 0 0; 2 2 2 2])]); | stalled |"
            + " [5000;3;1203]",
        "py | problem.report(problem.x0, heat='high') | error | heat must be one number",
        "py | problem.report(problem.x0, **{' ': 1}) | error | a metric's name",
        "R | as.character(parallel::mclapply(1:2, function(k) problem$value(problem$x0),"
            + " mc.cores = 2)[[1]]) | stalled | another process",
        "R | problem$report(problem$x0, 2.5) | error | needs a name",
        "m | child = fork(); if child == 0; problem.value(problem.x0); end;"
            + " [~, code] = waitpid(child); x = sprintf('child gave %d', WEXITSTATUS(code));"
            + " | stalled | child gave 1",
        "m | problem.report(problem.x0, 2.5); | error | a name and one number"
      })
  void misuseGetsTheRightAnswerOrAClearError(
      String ending, String body, String status, String message) throws Exception {
    Catalog catalog = catalog("mine." + ending, script(ending, body));
    for (int again = 0; again < 2; again++) {
      Outcome outcome = run(catalog, "mine", "smooth");
      assertThat(outcome.run().message()).contains(message);
      assertThat(outcome.run().status()).isEqualTo(status);
    }
  }

  @Test
  void aProblemCannotBeCalledInALaterRun() throws Exception {
    Catalog catalog =
        catalog(
            "mine.py",
            script(
                "py", "vars(sys).setdefault('first', problem).value(problem.x0); return 'fine'"));
    assertThat(run(catalog, "mine", "smooth").run().message()).isEqualTo("fine");
    assertThat(run(catalog, "mine", "smooth").run().message()).contains("run is over");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "py | def minimize(problem, path='a', count=3): return f'{path} {count}'",
        "R | minimize <- function(problem, path = 'a', count = 3L) paste(path, count)",
        "m | function out = mine(problem, o); out = struct('path', 'a', 'count', int32(3));"
            + " if ~ischar(problem); out = sprintf('%s %d', o.path, o.count); end; end"
      })
  void textKeepsItsCaseAndAWholeNumberStaysWhole(String ending, String text) throws Exception {
    Installed.need(ending);
    Catalog catalog = catalog("mine." + ending, text);
    String name = catalog.solverName("MINE:Path=/Data/A.csv:COUNT=2E1");
    assertThat(name).isEqualTo("mine:path=/Data/A.csv:count=2e1");
    assertThat(run(catalog, name, "smooth").run().message()).isEqualTo("/Data/A.csv 20");
    assertThatThrownBy(() -> catalog.solver("mine:count=2.5"))
        .hasMessageContaining("count must be a whole number");
  }
}
