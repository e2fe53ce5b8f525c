package io.lambo.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.PlugInJar;
import io.lambo.runner.Stored;
import io.lambo.solver.Problem;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Where known values come from, and when lambo makes a run of its own for one. */
class KnownValuesTest {
  @TempDir Path temp;

  @Test
  void aProblemThatTheTableLacksGetsOneReferenceRunForEachTrueFunction() throws IOException {
    Path out = temp.resolve("out");
    String run =
        "run --problems MW07,CUBE --size 3 --forms smooth,wild3,nondiff --max-iterations 1"
            + " --solvers";
    assertThat(Cli.run(run, "s3 --out", out).exits(0).err()).contains("2 reference runs");
    assertThat(Stored.rows(out, "instances", "problem", "known_from"))
        .containsOnly("CUBE reference run", "MW07 table");
    assertThat(Stored.rows(out, "runs", "solver")).containsOnly("s3");
    assertThat(Stored.rows(out, "scores", "tau", "solved")).doesNotContain("1.0E-6 true");
    Path references = out.resolve("_references");
    assertThat(Stored.rows(references, "runs", "problem", "form", "solver"))
        .containsExactly("CUBE nondiff adaptive", "CUBE smooth adaptive");
    Map<String, String> before = Stored.files(references);
    assertThat(Cli.run(run, "s6 --out", out).exits(0).err()).doesNotContain("reference");
    assertThat(Stored.files(references)).isEqualTo(before);
  }

  @Test
  void aPlugInGivesItsOwnValueAndNeverGetsAReferenceRun() throws IOException {
    String bowl =
        "public double[] start(int n) { return new double[] {3}; } public int validSize(int n) {"
            + " return 1; } public Vec residuals(Vec x) { return x.minus(1); }";
    Path known =
        PlugInJar.of(
            temp,
            Problem.class,
            "known",
            bowl
                + "public java.util.OptionalDouble bestValue(int n) { return"
                + " java.util.OptionalDouble.of(-1); }");
    Path unknown = PlugInJar.of(temp, Problem.class, "unknown", bowl);
    Path out = temp.resolve("out");
    Cli done =
        Cli.run(
                "run --problems known,unknown --forms smooth --solvers lbfgs --jars",
                known + "," + unknown,
                "--out",
                out)
            .exits(0);
    assertThat(done.out()).contains("Shares of 1 instance", "only one solver has run");
    assertThat(Stored.rows(out, "instances", "problem", "f_known", "known_from"))
        .containsExactly("KNOWN -1.0 problem", "UNKNOWN null null");
    assertThat(Stored.rows(out, "scores", "problem", "solved"))
        .containsOnly("KNOWN false", "UNKNOWN null");
    assertThat(out.resolve("_references")).doesNotExist();
  }
}
