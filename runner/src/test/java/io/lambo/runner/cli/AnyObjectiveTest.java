package io.lambo.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.PlugInJar;
import io.lambo.runner.Stored;
import io.lambo.runner.problems.sif.Samples;
import io.lambo.solver.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** SIF files, and plug-ins that are not sums of squares, through the commands. */
class AnyObjectiveTest {
  private static final String START =
      "public double[] start(int n) { return new double[] {3, 1}; } public int validSize(int n) {"
          + " return 2; }";
  private static final String BOWL = "x -> x[0] * x[0] + 2 * x[1] * x[1] - 50";

  @TempDir Path temp;

  private Path collection() throws IOException {
    Path folder = Files.createDirectories(temp.resolve("sif"));
    Files.writeString(folder.resolve("CHAIN.SIF"), Samples.text("CHAIN"));
    Files.writeString(folder.resolve("Loose.sif"), Samples.text("LOOSE"));
    Files.writeString(folder.resolve("BOXED.SIF"), Samples.text("CHAIN", "FR|BND", "LO|BND"));
    Files.writeString(folder.resolve("TYPO.SIF"), Samples.text("CHAIN", "T * T", "T * U"));
    Files.writeString(folder.resolve("README"), "no problem");
    return folder;
  }

  private Path general(String name, String objective) throws IOException {
    return PlugInJar.of(
        temp,
        Problem.General.class,
        name,
        START + "public Objective objective(int n) { return " + objective + "; }");
  }

  @Test
  void aCollectionRunsPastItsBadFilesAndAChangedFileIsNoticed() throws IOException {
    Path sif = collection();
    Path out = temp.resolve("out");
    Object[] command = {
      "run --problems cutest,cutest/chain:N=4|6 --forms smooth,nondiff --solvers s9 --tolerances"
          + " 1e-3 --sif",
      sif,
      "--out",
      out
    };
    assertThat(Cli.run(command).exits(0).err())
        .contains("Skipped 1 SIF file", "--types would add: 1 bounds", "TYPO.SIF:49: U is used")
        .contains(
            "Left out for want of residuals: nondiff on CUTEST/CHAIN", "less 4 left out = 4 runs");
    assertThat(Stored.rows(out, "runs", "problem", "n", "f_start", "status"))
        .containsExactly(
            "CUTEST/CHAIN 10 27.0 converged",
            "CUTEST/CHAIN:N=4 4 9.0 converged",
            "CUTEST/CHAIN:N=6 6 15.0 converged",
            "CUTEST/LOOSE 3 6.0 converged");
    assertThat(Cli.run("status", out).out()).contains("4 done, 0 missing");
    Files.writeString(sif.resolve("CHAIN.SIF"), "* a remark\r\n" + Samples.text("CHAIN"));
    assertThat(Cli.run(command).exits(0).err()).contains("0 left");
    Files.writeString(sif.resolve("CHAIN.SIF"), Samples.text("CHAIN", "-3.0", "-2.0"));
    assertThat(Cli.run(command).exits(0).err())
        .contains(
            "version 2 of the problem CUTEST/CHAIN,", "no longer ranked: 3 runs", "1 done, 3 left");
  }

  @Test
  void namesPatternsAndSizesAreResolvedBeforeAnyRun() throws IOException {
    Path settings =
        Files.writeString(
            temp.resolve("my.conf"),
            "forms = smooth\nsolvers = s6\nsif = " + collection().toUri() + "\n");
    Object[] plan = {"run --dry-run", settings, "--out", temp.resolve("out"), "--problems"};
    assertThat(with(plan, "cutest/*o* --size 3").exits(0).out()).startsWith("1 problem ");
    assertThat(with(plan, "cutest --size 3,40 --min-n 4").exits(0).out()).startsWith("1 problem ");
    assertThat(with(plan, "more-wild --max-n 2").exits(0).out()).startsWith("5 problems ");
    assertThat(with(plan, "more-wild --forms all").exits(0).out()).contains("= 530 runs");
    assertThat(with(plan, "all --forms all").exits(0).out()).contains("= 400 runs");
    assertThat(with(plan, "cutest/boxed").exits(2).err())
        .contains("takes no bounds: s6 on CUTEST/BOXED");
    assertThat(with(plan, "cutest/typo").exits(2).err()).contains("TYPO.SIF:49");
    assertThat(with(plan, "cutest/chian").exits(2).err()).contains("did you mean 'CUTEST/CHAIN'");
    assertThat(with(plan, "cutest/chain:m=2").exits(2).err()).contains("unknown option 'm'");
    assertThat(with(plan, "cutest/z*").exits(2).err()).contains("no file");
    assertThat(with(plan, "cutest --min-n 99").exits(2).err()).contains("leave no problem");
    assertThat(with(plan, "cutest --forms nondiff").exits(2).err()).contains("nothing is left");
    assertThat(temp.resolve("out")).doesNotExist();
  }

  private static Cli with(Object[] command, String more) {
    Object[] all = Arrays.copyOf(command, command.length + 1);
    all[command.length] = more;
    return Cli.run(all);
  }

  @Test
  void theQuickCommandsTakeSifFiles() throws IOException {
    Path sif = collection();
    assertThat(Cli.run("list problems --sif", sif).exits(0).out())
        .containsPattern(
            "CUTEST/CHAIN +10 +unconstrained +0 +0 +OUR2-AN-V-0 +N=10 \\(3, 50, 200\\) C=4")
        .containsPattern("CUTEST/BOXED +10 +bounds +10 +0")
        .contains("MW53", "TYPO.SIF:49");
    assertThat(Cli.run("solve cutest/chain --size 20 --sif", sif).exits(0).out())
        .contains("n = 50", "converged");
    assertThat(Cli.run("check cutest/loose --form rotated --sif", sif).exits(0).out())
        .contains("derivatives agree");
    Files.writeString(sif.resolve("CHAIN.SIF"), Samples.text("CHAIN", "H|||2.0", "H|||3.0"));
    assertThat(Cli.run("check cutest/chain --sif", sif).exits(1).out()).contains("do NOT agree");
  }

  @Test
  void negativeObjectivesWithAnyDerivativesReachTheReport() throws IOException {
    String jars =
        general("values", BOWL)
            + ","
            + general(
                "slopes",
                "Objective.of(" + BOWL + ", (x, g) -> { g[0] = 2 * x[0]; g[1] = 4 * x[1]; })")
            + ","
            + general("terms", "Autodiff.sum(n, x -> x.square().minus(25))");
    Path out = temp.resolve("out");
    Cli run =
        Cli.run(
                "run --problems values,slopes,terms --forms smooth --solvers s9,bobyqa --tolerances"
                    + " 1e-6 --jars",
                Cli.whole(jars),
                "--out",
                out)
            .exits(0);
    String reason = "Left out for want of a gradient: s9 on VALUES.";
    assertThat(run.err()).contains(reason);
    assertThat(run.out()).contains(reason);
    assertThat(Stored.rows(out, "scores", "problem", "solver", "solved"))
        .containsExactly(
            "SLOPES bobyqa true",
            "SLOPES s9 true",
            "TERMS bobyqa true",
            "TERMS s9 true",
            "VALUES bobyqa null");
    assertThat(Stored.rows(out, "runs", "problem", "f_start", "grad_norm"))
        .contains("VALUES -39.0 null");
    assertThat(Files.readString(out.resolve("report/index.html")))
        .contains(reason)
        .containsPattern("\"best\":-(50|49\\.9999)");
    assertThat(Cli.run("solve values --solver s9 --jars", Cli.whole(jars)).exits(2).err())
        .contains("nothing is left");
    assertThat(Cli.run("check values --jars", Cli.whole(jars)).exits(2).err())
        .contains("only values");
    assertThat(Cli.run("check slopes --jars", Cli.whole(jars)).exits(0).out())
        .doesNotContain("hessian");
  }
}
