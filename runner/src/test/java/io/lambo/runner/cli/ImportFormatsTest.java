package io.lambo.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The files of perprof-py and of GAMS, by the rules of perprof-py's parser and of PAVER's. */
class ImportFormatsTest {
  private static final String DEFINITION =
      "* Trace Record Definition|* GamsSolve|* InputFileName,SolverName,OptionFile,Direction,|*"
          + " ,ModelStatus,SolverStatus,ObjectiveValue,SolverTime,NumberOfIterations|*|";

  private Imports imports;

  @BeforeEach
  void start(@TempDir Path temp) {
    imports = new Imports(temp);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "---|maxtime: 1.e2|---|A c 2.e2|B c +200|C c 1_000|D c 100|E c 99.|F c .5; a 2/6",
        "A c inf|B d nan|C c Infinity|D c 1.5; a 1/4",
        "#Name x|---|mintime: 5|maxtime: 5|---|A c 1; x 0/1",
        "A c 1.5 3.0 0.0 1e-9|B c 2.5 3.0 2e-3 0.0|C c 3.5 3.0 0.0 5.0|D d 1.0 0 0 0; a 1/4",
        "---|col_primal: 4|---|A c 1.5 1e-7|B c 2.5 7; a 1/2",
        "A c 1.5 3.0 17 40|B c 2.5 3.0 12 33; a 2/2"
      })
  void perprof(String lines, String counts) throws IOException {
    assertThat(Imports.counts(imports.dryRun(imports.file("a.table", lines)))).isEqualTo(counts);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "---|maxtiem: 5|---|A c 9; unknown key 'maxtiem'",
        "---|maxtime 5|---|A c 9; such as 'maxtime: 60'",
        "---|col_dual: 7|---|A c 9; no line has that many",
        "---|col_time: 2|---|A c 9; both column 2",
        "---|algname: x|A c 9; no line --- ends",
        "* Trace Record Definition|* InputFileName,SolverName,SolverStatus,SolverTime|*|a,x,14,1.5;"
            + " line 4, column SolverStatus",
        "* Trace Record Definition|* InputFileName,SolverName,SolverStatus,SolverTime|*|a,x,1; cut"
            + " short"
      })
  void faultsAreNamed(String lines, String message) throws IOException {
    assertThat(imports.dryRun(imports.file("a", lines)).exits(2).err()).contains(message);
  }

  @Test
  void anotherSpellingDoesNotSplitAProblem() throws IOException {
    imports
        .run(
            imports.file("x.table", "KILN_2 c 1.5|MILL c 2.5"),
            imports.file("y.table", "KILN-2 c 1.7|MILL. c 2.7"),
            imports.file("z.csv", "problem,time|kiln_2,1.9|ＭＩＬＬ,２.９"))
        .exits(0);
    assertThat(imports.ranking("1e-6", "instances", "solved"))
        .containsExactly("2 1.0", "2 1.0", "2 1.0");
  }

  @Test
  void aGamsRunIsSolvedOnlyByANormalCompletionWithASolution() throws IOException {
    Path file =
        imports.file(
            "a.trc",
            DEFINITION
                + "* TIMELIMIT,60|a,X,NA,0,1,1,5,EPS,NA|b,X,NA,0,8,3,5,60.1,7|c,X,NA,0,4,1,0,2.5,7|d,X,NA,0,8,1,5,60.1,7|e,X,NA,0,2,4,acr?,1.5,7|a,X,2,0,2,1,5,1.5,7");
    assertThat(Imports.counts(imports.dryRun(file, "--missing skipped")))
        .isEqualTo("X 2/5, X.2 1/1");
    assertThat(Imports.counts(imports.dryRun(file, "--success infeasible --missing skipped")))
        .isEqualTo("X 3/5, X.2 1/1");
  }

  @Test
  void gamsValuesFollowTheDirectionAndInfeasiblePointsHaveNone() throws IOException {
    Path file =
        imports.file(
            "a.trc",
            DEFINITION + "a,X,0,1,2,1,5,1.5,7|a,Y,0,1.0E+00,7,3,9,2.5,7|a,Z,0,1,6,3,99,3.5,7");
    assertThat(Imports.counts(imports.dryRun(file, "--judge value")))
        .isEqualTo("X 0/1, Y 1/1, Z 0/1");
  }

  @Test
  void aGamsTraceMayHaveNoDefinition() throws IOException {
    Path file =
        imports.file(
            "a.trc",
            "kiln,NLP,ASH,ASH,OAK,40001.5,0,3,4,0,9,2,0,2,1,3.25,NA,0.41,19,0,0,#|mill,NLP,ASH,ASH,OAK,40001.6,0,3,4,0,9,2,0,5,1,3.25,NA,0.5,19,0,0");
    assertThat(Imports.counts(imports.dryRun(file))).isEqualTo("ASH 1/2");
  }
}
