package io.lambo.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.Stored;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files whose plain reading would crown the wrong solver. */
class ImportedVerdictsTest {
  private static final String LOGS =
      "algorithm,problem,dim,evaluations,best|climber,bowl,2,1,7.25|climber,bowl,2,6,0.5|climber,bowl,2,40,0.00001"
          + "|sampler,bowl,2,1,19.5|sampler,bowl,2,3,4.0|sampler,bowl,2,77,0.3";
  private static final String REPEATS =
      "problem,solver,time,f|bowl,anneal,0.39,0.031|bowl,anneal,0.42,0.012|bowl,simplex,0.11,0.0009|bowl,simplex,0.13,0.0004";

  private Imports imports;

  @BeforeEach
  void start(@TempDir Path temp) {
    imports = new Imports(temp);
  }

  @Test
  void aSuccessWithALargeResidualIsAQuestion() throws IOException {
    Path file =
        imports.file(
            "t.csv",
            "problem,solver,status,time,primal_residual|A,ash,solved,1,12.5|A,elm,solved,2,1e-9|B,ash,solved,3,1e-9|B,elm,solved,4,1e-9");
    assertThat(Imports.counts(imports.dryRun(imports.answered(file))))
        .isEqualTo("ash 1/2, elm 2/2");
    assertThat(Imports.counts(imports.dryRun(file, "--judge claim"))).isEqualTo("ash 2/2, elm 2/2");
  }

  @Test
  void logsWithoutACommonStartBeginAtTheHighestFirstValue() throws IOException {
    Path file = imports.file("t.csv", LOGS);
    String columns = "--columns f_true=best,f_evals=evaluations";
    assertThat(Imports.counts(imports.run(file, columns))).isEqualTo("climber 1/1, sampler 0/1");
    assertThat(Stored.rows(imports.out(), "instances", "f_start", "f_best"))
        .containsExactly("19.5 1.0E-5");
    assertThat(Stored.rows(imports.out(), "scores", "tau", "solver", "calls"))
        .contains("0.1 climber 6", "0.1 sampler 77");
    assertThat(imports.dryRun(file, columns).exits(0).out()).contains("already there");
  }

  @Test
  void differentStartsThatAreNumberedZeroAreAQuestion() throws IOException {
    Path file = imports.file("t.csv", "problem,solver,iter,f|P,a,0,9|P,a,1,1|P,b,0,5|P,b,1,2");
    assertThat(Imports.counts(imports.run(imports.answered(file)))).isEqualTo("a 1/1, b 0/1");
  }

  @Test
  void repeatsWithoutANumberAreNoTraceEvenIfTheyFall() throws IOException {
    Path file = imports.file("t.csv", REPEATS);
    assertThat(imports.dryRun(file).exits(2).err()).contains("--rows repeats", "--rows trace");
    assertThat(imports.dryRun(file, "--judge value").exits(2).err()).contains("--rows repeats");
    assertThat(Imports.counts(imports.run(file, "--judge value --rows repeats")))
        .isEqualTo("anneal 0/2, simplex 1/2");
  }

  @Test
  void aMissingRowIsAQuestion() throws IOException {
    Path file = imports.file("t.csv", "problem,solver,time|A,ash,1|A,elm,2|B,elm,3");
    assertThat(imports.dryRun(file).exits(2).err()).contains("ash on B", "--missing failed");
    assertThat(imports.run(file, "--missing skipped").exits(0).out())
        .contains("leaves out 1 instance");
    assertThat(imports.ranking("1e-6", "solver", "solved")).containsExactly("ash 1.0", "elm 1.0");
    imports.run(file, "--missing failed").exits(0);
    assertThat(imports.ranking("1e-6", "solver", "solved")).containsExactly("elm 1.0", "ash 0.5");
    Path wider = imports.file("oak.csv", "problem,status,time|A,ok,1|B,ok,2|C,ok,4");
    assertThat(imports.dryRun(wider).exits(2).err()).contains("ash on C", "elm on C");
  }

  @Test
  void aValueThatRisesIsAQuestion() throws IOException {
    imports.run(imports.answered(Imports.PUBLISHED.resolve("benchopt-rising.csv"))).exits(0);
    assertThat(imports.ranking("1e-6", "solver", "solved")).containsExactly("good 1.0", "bad 0.0");
  }
}
