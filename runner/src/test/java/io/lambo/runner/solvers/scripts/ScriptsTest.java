package io.lambo.runner.solvers.scripts;

import static io.lambo.runner.solvers.scripts.ScriptRuns.catalog;
import static io.lambo.runner.solvers.scripts.ScriptRuns.run;
import static io.lambo.runner.solvers.scripts.ScriptRuns.script;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lambo.runner.Installed;
import io.lambo.runner.PlugInJar;
import io.lambo.runner.Reference;
import io.lambo.runner.errors.BadInput;
import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.runner.grid.catalog.CodeDigests;
import io.lambo.runner.grid.catalog.PlugIns;
import io.lambo.runner.recording.rows.Outcome;
import io.lambo.runner.recording.rows.RunRow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Scripts in real interpreters, without Spark. */
class ScriptsTest {
  private static final Map<String, String> BLOCKS =
      Map.of("py", "python", "R", "r", "m", "matlab", "pl", "perl");

  @TempDir Path temp;

  private static List<String> rows(Outcome outcome) {
    assertThat(outcome.trace()).as(outcome.run().message()).hasSizeGreaterThan(5);
    return Stream.concat(
            outcome.trace().stream()
                .map(
                    row ->
                        row.iteration()
                            + " "
                            + row.f()
                            + " "
                            + row.trueValue()
                            + " "
                            + row.counts()),
            Stream.of(outcome.run().status() + outcome.run().calls()))
        .toList();
  }

  private Catalog java(String body) throws IOException {
    return new Catalog(
        PlugIns.loader(
            List.of(
                PlugInJar.solver(
                    temp,
                    "mine",
                    "double[] x = s.start(), g = new double[4], h = new double[4];" + body)),
            getClass().getClassLoader()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"py", "R", "m", "pl"})
  void theManualsExamplesRunAsTheirJavaTwinDoes(String ending) throws Exception {
    Installed.need(ending);
    Matcher block =
        Pattern.compile("(?s)```" + BLOCKS.get(ending) + "\n(.*?)```")
            .matcher(
                Files.readString(Path.of("../docs/scripts.md"))
                    + Files.readString(Path.of("../docs/protocol.md")));
    assertThat(block.find()).isTrue();
    Catalog script = catalog("mine." + ending, block.group(1));
    Catalog twin =
        java(
            "while (s.report(x)) { s.gradient(x, g); for (int i = 0; i < 4; i++) x[i] -= 2e-4 *"
                + " g[i]; }");
    for (String form : List.of("smooth", "noisy:gradient-noise=0.1")) {
      assertThat(rows(run(script, "mine:step=2e-4", form, "max-iterations", "30")))
          .isEqualTo(rows(run(twin, "mine", form, "max-iterations", "30")));
    }
    assertThatThrownBy(() -> script.solver("mine:stpe=1"))
        .hasMessageContaining("did you mean 'step'?");
    assertThatThrownBy(() -> script.solver("mine:step=big"))
        .hasMessageContaining("must be a number");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "py | x = problem.x0\\n"
            + "while True:\\n"
            + "  problem.value(x); g = problem.gradient(x); problem.report(x); x = x - 1e-4 * g -"
            + " 1e-8 * problem.hessian_product(x, g)",
        "R | x <- problem$x0; repeat { problem$value(x); g <- problem$gradient(x);"
            + " problem$report(x); x <- x - 1e-4 * g - 1e-8 * problem$hessian_product(x, g) }",
        "m | x = problem.x0; while true; problem.value(x); g = problem.gradient(x);"
            + " problem.report(x); x = x - 1e-4 * g - 1e-8 * problem.hessian_product(x, g); end"
      })
  void noisyValuesAndProductsAreTheSameAsInJava(String ending, String body) throws Exception {
    Catalog script = catalog("mine." + ending, script(ending, body));
    Catalog twin =
        java(
            "while (true) { double f = s.value(x); s.gradient(x, g); s.report(x, f, g);"
                + " s.hessianProduct(x, g, h); for (int i = 0; i < 4; i++) x[i] = x[i] - 1e-4 *"
                + " g[i] - 1e-8 * h[i]; }");
    assertThat(rows(run(script, "mine", "relnormal", "max-evaluations", "20")))
        .isEqualTo(rows(run(twin, "mine", "relnormal", "max-evaluations", "20")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "py | print('x' * 9); os.write(1, b'y'); return 'fine' | stalled | fine",
        "py | raise ValueError('oops') | error | ValueError: oops at mine.py:3",
        "py | sys.exit(3) | error | exited with 3 at mine.py:3",
        "py | os._exit(4) | error | exited with 4",
        "py | ctypes.string_at(0) | error | SIGSEGV at mine.py:3",
        "py | problem.value([1, 2]) | error | length 2, and n is 4 at mine.py:3",
        "py | os.write(4, b'nonsense') | error | broke the protocol",
        "py | while True:\\n"
            + "  try: problem.value(problem.x0)\\n"
            + "  except BaseException: pass | max_evaluations | limit of 9",
        "py | x = problem.x0; x[0] = float('inf'); return str(problem.gradient(x)[0]) +"
            + " str(problem.value(x * float('nan'))) | stalled | nan",
        "R | print(1); 'fine' | stalled | fine",
        "R | stop('oops') | error | oops at mine.R:3",
        "R | nothing + 1 | error | not found at mine.R:3",
        "R | quit(status = 3) | error | exited with 3",
        "R | problem$value(1:2) | error | length 2, and n is 4 at mine.R:3",
        "R | repeat try(problem$value(problem$x0)) | max_evaluations | limit of 9",
        "m | disp(1); problem.value(problem.x0); | stalled | returned",
        "m | error('oops'); | error | oops at mine.m:3",
        "m | exit(3); | error | exited with 3",
        "m | problem.value([1 2]); | error | length 2, and n is 4 at mine.m:3",
        "m | while true; try; problem.value(problem.x0); catch; end; end | max_evaluations | limit"
            + " of 9"
      })
  void aScriptThatMisbehavesCostsOnlyItsOwnRun(
      String ending, String body, String status, String message) throws Exception {
    Catalog catalog = catalog("mine." + ending, script(ending, body));
    for (int again = 0; again < 2; again++) {
      RunRow run = run(catalog, "mine", "smooth", "max-evaluations", "9").run();
      assertThat(run.message()).contains(message);
      assertThat(run.status()).isEqualTo(status);
    }
  }

  @Test
  void aTimeoutKillsTheScriptAndItsChildren() throws Exception {
    Path ids = temp.resolve("ids");
    String body =
        "import subprocess\\nopen('"
            + ids
            + "', 'w').write(f'{os.getpid()} {subprocess.Popen([\"sleep\", \"99\"]).pid}')\\n"
            + "while True: pass";
    RunRow run =
        run(catalog("mine.py", script("py", body)), "mine", "smooth", "timeout", "100ms").run();
    assertThat(run.status() + " " + run.message()).startsWith("timeout").endsWith("was killed");
    for (String id : Files.readString(ids).split(" ")) {
      Installed.assertEnds(Long.parseLong(id));
    }
  }

  @Test
  void anInterpreterIsUsedAgainAndSeeded() throws Exception {
    Catalog catalog =
        catalog(
            "helper.py",
            "import numpy\ndraw = numpy.random.rand",
            "mine.py",
            script(
                "py",
                "import helper; return f'{os.getpid()} {helper.draw()}"
                    + " {os.environ[\"OMP_NUM_THREADS\"]}'"));
    assertThat(run(catalog, "mine", "smooth").run().message())
        .endsWith(" " + System.getenv().getOrDefault("OMP_NUM_THREADS", "1"))
        .isEqualTo(run(catalog, "mine", "smooth").run().message());
  }

  @Test
  void withoutReportsEachNewBestValueIsTraced() throws Exception {
    Outcome outcome =
        run(
            catalog("mine.py", script("py", "for t in (0, 9, 0.5, 0, 1): problem.value([t] * 4)")),
            "mine",
            "smooth");
    assertThat(outcome.trace())
        .extracting(row -> row.trueValue() + " " + row.counts().calls())
        .containsExactly("1212.0 0", "3.0 1", "0.0 5");
  }

  @Test
  void faultsAreFoundBeforeAnyRun() {
    Installed.need("py");
    assertThatThrownBy(
            () -> catalog("mine.py", "import nothing\ndef minimize(p): pass").solver("mine"))
        .isInstanceOf(BadInput.class)
        .hasMessageContainingAll("lacks the package nothing at mine.py:1", "LAMBO_PYTHON");
    assertThatThrownBy(() -> catalog("mine.py", "def minimize(p):\n  x = = 1").solver("mine"))
        .hasMessageContaining("at mine.py:2");
    assertThatThrownBy(() -> catalog("mine.py", "def minimize(p, L): pass").solver("mine"))
        .hasMessageContaining("mine:L=VALUE");
    assertThatThrownBy(() -> catalog("s6.py", "def minimize(p): pass"))
        .hasMessageContaining("taken twice");
    assertThatThrownBy(() -> Reference.CATALOG.solver("scipy:method=bfg"))
        .hasMessageContaining("did you mean 'bfgs'?");
  }

  @Test
  void onlyTheFilesThatASolverUsesMakeItStale() {
    Installed.need("py");
    Function<String, CodeDigests> digests =
        helper ->
            new CodeDigests(
                catalog(
                    "a.py",
                    "import helper\ndef minimize(p): pass",
                    "b.py",
                    "def minimize(p): pass",
                    "helper.py",
                    helper));
    CodeDigests before = digests.apply("k = 1");
    CodeDigests after = digests.apply("k = 2");
    assertThat(after.ofSolver("b")).isEqualTo(before.ofSolver("b"));
    assertThat(after.ofSolver("a")).isNotEqualTo(before.ofSolver("a"));
  }

  @ParameterizedTest
  @CsvSource({"steepest.py, 0.2", "octave_fminunc.m, 1e-9", "r_optim.R, 1e-9"})
  void theExamplesDescend(String file, double least) throws Exception {
    Installed.need(file.substring(file.indexOf('.') + 1));
    Catalog catalog = catalog(file, Files.readString(Path.of("../examples/scripts", file)));
    assertThat(run(catalog, file.substring(0, file.indexOf('.')), "smooth").run().leastValue())
        .isLessThan(least);
  }
}
