package io.lambo.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.PlugInJar;
import io.lambo.solver.Problem;
import io.lambo.solver.Solver;
import io.lambo.solver.subspace.Subspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlugInsTest {
  @TempDir Path temp;

  @Test
  void aProblemGetsFormsOptionsAndDerivatives() throws IOException {
    Path jar =
        PlugInJar.of(
            temp,
            Problem.class,
            "Root",
            """
            double of = 2;
            public Problem configure(Parameters p) { PlugRoot r = new PlugRoot(); r.of = p.positive("of", 2); return r; }
            public double[] start(int n) { double[] x = new double[n]; java.util.Arrays.fill(x, 1); return x; }
            public Vec residuals(Vec x) { return x.square().minus(of); }
            """);
    assertThat(Cli.run("list problems --jars", jar).exits(0).out())
        .contains("ROOT", "plugroot.jar", "of=2");
    assertThat(Cli.run("solve root:of=4 --size 5 --form nondiff --jars", jar).exits(0).out())
        .contains("ROOT:OF=4", "1.50000000e+01");
    Cli.run("check root --jars", jar).exits(0);
    assertThat(Cli.run("solve root:off=4 --jars", jar).exits(2).err())
        .contains("did you mean 'of'?");
  }

  /**
   * Each jar is examples/ as that release built it, and each result is what that release printed.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "425fb1e | springs --solver descent | 9.29239493; 14 values, 6 gradients",
        "425fb1e | springs --solver krylov:vectors=4 | 6.45320079; 6 values, 6 gradients and 20",
        "8604b5d | springs --solver descent | 9.29239493; 14 values, 6 gradients",
        "8604b5d | springs --solver krylov:vectors=4 | 6.45320079; 6 values, 6 gradients and 20",
        "8604b5d | wells --solver s6 | -2.49993875; 6 values, 6 gradients and 10"
      })
  void aJarBuiltAgainstAReleaseRunsAsItDid(String release, String run, String result) {
    Path jar = Path.of("src/test/resources/plug-ins", release + ".jar");
    assertThat(Cli.run("solve", run, "--size 10 --max-iterations 5 --jars", jar).exits(0).out())
        .contains("least f_true " + result);
  }

  @Test
  void aJarMayBeAUriOrAPattern() throws IOException {
    Path jar =
        Files.copy(
            PlugInJar.solver(temp, "idle", ""),
            Files.createDirectory(temp.resolve("my jars")).resolve("idle.jar"));
    for (String word :
        List.of(
            jar.toUri().toString(), "file:" + jar, "local:" + jar, jar.getParent() + "/*.jar")) {
      assertThat(Cli.run("list solvers --jars", Cli.whole(word)).exits(0).out())
          .contains("idle.jar");
    }
    assertThat(Cli.run("list --jars local:/no/such.jar").exits(2).err())
        .contains("there is no file local:/no/such.jar");
    assertThat(Cli.run("list --jars nowhere://such.jar").exits(2).err())
        .contains("--jars", "nowhere");
  }

  @Test
  void aSubspaceWrittenLikeS10RunsLikeS10() throws IOException {
    Path jar =
        PlugInJar.of(
            temp,
            Subspace.class,
            "own",
            "public Region span(Span at) { at.add(at.gradient());"
                + " at.add(at.hessianTimes(at.gradient())); return Region.ALL; }");
    List<String> own =
        Cli.run("solve cube --max-iterations 20 --solver own:step=cubic --jars", jar)
            .exits(0)
            .out()
            .lines()
            .toList();
    List<String> builtIn =
        Cli.run("solve cube --max-iterations 20 --solver s10:step=cubic")
            .exits(0)
            .out()
            .lines()
            .toList();
    assertThat(own.subList(1, 23)).isEqualTo(builtIn.subList(1, 23));
  }

  @Test
  void aSolverIsHeldToTheBudgetsEvenIfItIgnoresThem() throws IOException {
    Path jar =
        PlugInJar.solver(
            temp,
            "deaf",
            "double[] x = s.start(); while (true) { double f = s.value(x); s.gradient(x,"
                + " x.clone()); s.report(x, f); x[0]++; }");
    assertThat(Cli.run("solve cube --solver deaf --max-iterations 3 --jars", jar).exits(0).out())
        .contains("max_iterations after 3", "4 values");
    assertThat(Cli.run("solve cube --solver deaf --max-evaluations 2 --jars", jar).exits(0).out())
        .contains("max_evaluations after 1", "2 values");
  }

  @Test
  void eachWayOfGoingWrongHasItsMessage() throws IOException {
    Path empty = temp.resolve("empty.jar");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(empty))) {
      zip.putNextEntry(new ZipEntry("nothing"));
    }
    String idle = "public void minimize(Search s) {}";
    Map<Path, String> messages =
        Map.of(
            PlugInJar.solver(temp, "S6", ""),
            "the solver name 's6' is taken twice, by lambo and by plugs6.jar",
            PlugInJar.solver(temp, "a:b", ""),
            "'a:b' cannot name a solver",
            PlugInJar.of(
                temp,
                Solver.class,
                "x",
                idle + "public Plugx() { throw new IllegalStateException(\"no licence\"); }"),
            "the plug-in Plugx in plugx.jar failed to load: java.lang.IllegalStateException: no"
                + " licence",
            empty,
            "no plug-in in",
            Files.writeString(temp.resolve("text.jar"), "text"),
            "is not a jar");
    messages.forEach(
        (jar, message) -> assertThat(Cli.run("list --jars", jar).exits(2).err()).contains(message));
  }
}
