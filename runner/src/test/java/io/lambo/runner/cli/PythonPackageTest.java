package io.lambo.runner.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.Argv;
import io.lambo.runner.Installed;
import io.lambo.runner.Stored;
import io.lambo.runner.workflow.inputs.ScriptFiles;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A solver in a small package, from the command line. */
class PythonPackageTest {
  private static final String GRID = "run --problems mw07 --forms smooth --tolerances 0.1 --out";

  @TempDir Path temp;

  @BeforeEach
  void writePackage() throws IOException {
    Installed.need("py");
    write("mypkg/__init__.py", "from .api import my_solver");
    write(
        "mypkg/api.py",
        "def my_solver(fun, x0):\n    from .steps.core import go\n    return go(fun, x0)");
    write("mypkg/steps/__init__.py", "");
    core("for k in range(3): fun(x0 / (k + 2))");
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(temp.resolve(name).getParent());
    return Files.writeString(temp.resolve(name), text + "\n");
  }

  private void core(String body) throws IOException {
    write("mypkg/steps/core.py", "def go(fun, x0):\n    " + body);
  }

  private Cli solve(Object scripts) {
    return Cli.run("solve mw07 --solver mypkg.my_solver --scripts", Cli.whole(scripts.toString()));
  }

  @Test
  void aPackageIsTakenAsAFolderOrAsItsFiles() {
    String files =
        ScriptFiles.within(temp).stream().map(Path::toString).collect(Collectors.joining(","));
    for (Object scripts : List.of(temp.resolve("mypkg"), files, temp)) {
      assertThat(solve(scripts).exits(0).out()).contains("; 3 values");
    }
  }

  @Test
  void anEditOfAPackageOnTheImportPathIsNoticed() throws Exception {
    Path script =
        write(
            "elsewhere/mine.py",
            "import sys\nsys.path.append(r'"
                + temp
                + "')\nfrom mypkg import my_solver as minimize");
    Object[] command = {GRID, temp.resolve("out"), "--solvers mine --scripts", script};
    Cli.run(command).exits(0);
    assertThat(Cli.run(command).exits(0).err()).contains("1 done, 0 left");
    core("fun(x0)");
    assertThat(Cli.run(command).exits(0).err())
        .contains("version 2 of the solver mine (module mypkg.steps.core changed)");

    StringWriter screen = new StringWriter();
    PrintWriter writer = new PrintWriter(screen);
    String[] watching = Argv.of(command[0], command[1], "--watch", command[2], script);
    Thread watch = new Thread(() -> Main.execute(watching, writer, writer));
    watch.start();
    try {
      DailyLoopTest.await(screen, "Watching");
      core("fun(x0); fun(2 * x0)");
      DailyLoopTest.await(screen, "Watching");
      assertThat(Stored.rows(temp.resolve("out"), "runs", "f_evals")).containsExactly("2");
    } finally {
      watch.interrupt();
      watch.join();
    }
  }

  @Test
  void anErrorKeepsItsTraceback() throws IOException {
    core("fun(x0); raise ValueError('deep')");
    String[] frames = {
      "File \"mypkg/api.py\", line 3, in my_solver",
      "File \"mypkg/steps/core.py\", line 2, in go",
      "raise ValueError('deep')"
    };
    assertThat(solve(temp.resolve("mypkg")).exits(1).err())
        .containsSubsequence(frames)
        .endsWith("ValueError: deep at mypkg/steps/core.py:2\n");
    Path out = temp.resolve("out");
    Cli.run(GRID, out, "--solvers my_solver --scripts", temp.resolve("mypkg")).exits(1);
    assertThat(Stored.rows(out, "runs", "traceback").get(0))
        .containsSubsequence(frames[0], frames[1], "ValueError: deep")
        .doesNotContain(frames[2]);
  }

  @Test
  void anErrorAtImportIsPrintedWithItsTraceback() throws IOException {
    write("mypkg/api.py", "\n1 / 0");
    assertThat(solve(temp.resolve("mypkg")).exits(2).err())
        .containsSubsequence("mypkg/__init__.py\", line 1", "mypkg/api.py\", line 2", "lambo: ");
  }

  @Test
  void aBreakpointTakesCommandsUnderSolveAndIsRefusedUnderRun() throws IOException {
    core("said = 'before'\n    breakpoint()\n    pass\n    return said");
    InputStream keyboard = System.in;
    System.setIn(new ByteArrayInputStream("said = f'f is {fun(x0):.1f}'\nc\n".getBytes(UTF_8)));
    try {
      assertThat(solve(temp.resolve("mypkg")).exits(0).out()).contains("stalled: f is 24.2");
    } finally {
      System.setIn(keyboard);
    }
    Cli run =
        Cli.run(GRID, temp.resolve("out"), "--solvers my_solver --scripts", temp.resolve("mypkg"));
    assertThat(run.exits(1).err()).contains("breakpoint() works under the command solve");
  }
}
