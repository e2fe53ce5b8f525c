package io.lambo.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each kind of hint at an unread failure, in other words than those of the published tables. */
class ImportQuestionsTest {
  private Imports imports;

  @BeforeEach
  void start(@TempDir Path temp) {
    imports = new Imports(temp);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        // Columns that look like outcomes.
        "problem,time,gelöst|A,1.5,yes|B,2.5,no; a 1/2",
        "problem,time,is_solved|A,1.5,1|B,2.5,0; a 1/2",
        "problem,time,found|A,1.5,False|B,2.5,False; a 0/2",
        "problem,time,timed_out|A,1.5,false|B,2.5,true|C,3.5,false; a 2/3",
        "problem,time,error|A,1.5,|B,2.5,division by zero; a 1/2",
        "problem,time,note|A,1.5,ok|B,2.5,Maximum iterations reached; a 1/2",
        "problem,status,time,Termination"
            + " Condition|A,ok,1.5,optimal|B,ok,2.5,time_limit|C,error,3.5,optimal; a 1/3",
        "problem,status,time,feasible|A,optimal,1.5,True|B,optimal,2.5,False|C,failed,3.5,False; a"
            + " 1/3",
        "problem,time,primal_residual|A,1.5,1e-9|B,2.5,0.3; a 1/2",
        "problem,solver,time,f|A,x,1.5,3|A,y,2.5,7; x 1/1, y 0/1",
        "problem,status,time|A,CONVERGENCE: REL_REDUCTION,1.5|B,failed to converge,2.5|C,optimal"
            + " solution not found,3.5; a 1/3",
        "problem,time,f_error|A,1.5,1e-9|B,2.5,4.04; a 1/2",
        "problem,time,ifail|A,1.5,0|B,2.5,3; a 1/2",
        "problem,time,mipgap|A,1.5,0|B,2.5,0.13; a 1/2",
        "problem,status,time,fun|A,ok,1.5,3|B,ok,2.5,; a 1/2",
        "problem,x,y|A,0,2.51|B,1.37,0|C,3.3,4.4; x 2/3, y 2/3",
        // Limits.
        "problem,time,timeout|A,600.2,600|B,700.5,3600|C,3601.5,3600; a 1/3",
        "problem,n,nfev|A,2,400|B,5,1000|C,9,1800|D,30,2111; a 1/4",
        "problem,x,y|A,3582.5,3591.2|B,3599.1,3597.3|C,3596.7,12.5; x 0/3, y 1/3",
        "problem,x,y|A,3600.02,12.5|B,3601.7,3600.4|C,0.8,7200.5; x 1/3, y 1/3",
        "problem,x,y|A,1799.98,12.5|B,1799.99,44.2; x 0/2, y 2/2",
        "problem,x,y|A,9999,12.5|B,1.5,44.2; x 1/2, y 2/2",
        "problem,x,y|A,777.7,12.5|B,1.5,777.7; x 1/2, y 1/2",
        "problem,time,iter|A,1.5,1000|B,2.5,1001|C,3.5,40; a 1/3",
        "problem,status,time|A,ok,600.1|B,ok,600.3|C,ok,3.5; a 1/3",
        "problem,solver,nfev|A,x,500|B,x,500|C,x,12|A,y,900|B,y,1722|C,y,701; x 1/3, y 3/3",
        "problem,status,time|A,ok,-1|B,ok,0.3; a 1/2",
        // Columns that tell runs apart.
        "problem,solver,flavour,status,time|A,x,p,ok,1.5|A,x,q,failed,2.5; x:flavour=p 1/1,"
            + " x:flavour=q 0/1",
        "problem,tol,status,time|A,1e-3,ok,1.5|A,1e-6,failed,2.5; a:tol=1e-3 1/1, a:tol=1e-6 0/1",
        "problem,solver,version,status,time|A,x,1,ok,1.5|A,x,2,ok,2.5; x:version=1 1/1, x:version=2"
            + " 1/1",
        "problem,settings,status,iter,f|A,p,ok,0,1|A,q,ok,7,1|B,p,ok,3,2|B,q,failed,9,5;"
            + " a:settings=p 2/2, a:settings=q 1/2",
        "problem,solver,seed,status,time|A,x,7,ok,1.5|A,x,8,failed,2.5; x 1/2",
        "problem,solver,size,status,time|A,x,2-1h,ok,1.5|A,x,9-1h,failed,2.5; x 1/2",
        "problem,solver,settings,runtime,found|A,x,p,1.5,True|A,x,q,2.5,False; x:settings=p 1/1,"
            + " x:settings=q 0/1",
        // Columns of a wide table that are no solvers.
        "problem,x,y,Bemerkung|A,1.5,2.5,schwer|B,0.5,t,; x 2/2, y 1/2",
        "problem,Zeilen,x,y|A,120,1.5,2.5|B,4711,0.5,-; x 2/2, y 1/2",
        "problem,x,y,best known|A,1.5,2.5,-3.25|B,0.5,fail,17.5; x 2/2, y 1/2",
        "problem,x time,x iters|A,1.5,17|B,0.5,; x time 2/2",
        // Columns that are missing.
        "Test case,Code,status,Duration|A,x,ok,1.5|B,x,failed,2.5; x 1/2"
      })
  void theFirstFlagOfEachQuestionSettlesIt(String lines, String counts) throws IOException {
    assertThat(Imports.counts(imports.dryRun(imports.answered(imports.file("a.csv", lines)))))
        .isEqualTo(counts);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "problem,x,y|A,1e20,2.5|B,inf,NA|C,0.5,0.7; ; x 1/3, y 2/3",
        "problem,status,time,nfev|A,failed,<0.01,2.5|B,timeout,1e300,-1|C,ok,1.5,3; ; a 1/3",
        "problem,solver,time,njev|A,x,1.5,|B,x,2.5,|A,y,0.5,3|B,y,0.7,NA; ; x 2/2, y 1/2",
        "problem,solver,success,status,message,time,convex|A,x,True,0,fine,1.5,True|A,y,True,2,xtol"
            + " met,2.5,True|B,x,True,1,fine,3.5,False|B,y,False,5,no,1.7,False; ; x 2/2, y 1/2",
        "problem,x,y|A,3600,3600|B,1.5,2.5; --limit none; x 2/2, y 2/2",
        "problem,time,found|A,1.5,False; --ignore found; a 1/1",
        "problem,time,stuck|A,1.5,false|B,2.5,true|C,2.7,true; --columns status=stuck --success"
            + " false; a 1/3",
        "problem,time,convergence|A,1.5,0|B,2.5,1|C,2.7,1; --columns status=convergence --success"
            + " 0; a 1/3",
        "problem,time,solved|A,1.5,0|B,2.5,1|C,2.7,1; --success 0; a 1/3",
        "problem,time,note|A,1.5,|B,2.5,diverged; --columns status=note --success blank; a 1/2",
        "Times of 2 codes|=====|  x   y|-----|A  1.5  t|B  f  (1.07%)|C  3  4; ; x 2/3, y 1/3",
        "problem  status  time|A  ok  1.5|B  failed  2.5; ; a 1/2",
        "problem,m,x|A,12,1.5|B,7,2.5; --solver-columns m,x; m 2/2, x 2/2",
        "problem,solver,status,time,f,sense|A,x,ok,1.5,3,max|A,y,ok,2.5,7,max; --judge value; x"
            + " 0/1, y 1/1",
        "problem,solver,status,time,f|A,x,infeasible,1.5,0|A,y,max_iter,2.5,7|A,z,failed,0,0;"
            + " --judge value; x 0/1, y 1/1, z 0/1",
        "problem,time (ms)|A,1500|B,2500; --limit 2; a 1/2",
        "problem,time|A,0 days 00:00:01.500000|B,1:00:00; --limit 3600; a 1/2"
      })
  void theseRaiseNoQuestion(String lines, String flags, String counts) throws IOException {
    Path file = imports.file("a.csv", lines);
    assertThat(Imports.counts(flags == null ? imports.dryRun(file) : imports.dryRun(file, flags)))
        .isEqualTo(counts);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "problem,time,convergence|A,1.5,0|B,2.5,1; --columns status=convergence; does the status 0,"
            + " 1",
        "problem,time,note|A,1.5,|B,2.5,diverged; --columns status=note; --success blank",
        "problem,x,y|A,600.1,600.2|B,600.3,600.1|C,3600,3600|D,700,900|E,1900,2500|F,1100,2100;"
            + " --limit 3600; --columns limit=",
        "problem,time|A,1.5; --limit 600 --limit 3600; given twice",
        "A t 1.5|B 2.5 3.5; --cost seconds; no header"
      })
  void anAnswerThatLeavesADoubtIsAskedAboutAgain(String lines, String flags, String message)
      throws IOException {
    assertThat(imports.dryRun(imports.file("a.csv", lines), flags).exits(2).err())
        .contains(message);
  }

  @Test
  void largeResidualsThatTheUserOverrulesAreKeptWithTheRule() throws IOException {
    assertThat(
            imports
                .dryRun(
                    imports.file("a.csv", "problem,status,time,dual_feas|A,ok,1.5,5.0"),
                    "--judge claim")
                .exits(0)
                .out())
        .contains("the file's 'dual_feas' did not count");
  }

  @Test
  void anyColumnCanBeNamed() throws IOException {
    Path file =
        imports.file(
            "a.csv", "Results of May|\"Case, short\",Ende gut,Uhr|A,optimal,1.5|B,time limit,2.5");
    assertThat(imports.dryRun(file).exits(2).err())
        .contains("The file has Case, short, Ende gut, Uhr", "--columns");
    assertThat(
            Imports.counts(
                imports.dryRun(
                    file, "--columns", Cli.whole("problem=Case, short,status=ende gut,seconds=3"))))
        .isEqualTo("a 1/2");
    assertThat(imports.dryRun(file, "--columns problem=Uhr,status=Stand").exits(2).err())
        .contains("no column 'Stand'", "Ende gut");
  }

  @Test
  void settingsAreNeverPooledEvenAcrossFilesOrInTraces() throws IOException {
    Path loose = imports.file("a.csv", "problem,solver,settings,status,time|A,x,loose,ok,1.5");
    Path tight = imports.file("b.csv", "problem,solver,settings,status,time|A,x,tight,ok,2.5");
    Path numbered = imports.file("c.csv", "problem,solver,settings,iter,f|A,x,p,0,9|A,x,q,0,9");
    Path unnumbered = imports.file("d.csv", "problem,solver,settings,time,f|A,x,p,1,9|A,x,q,2,8");
    for (Cli refused :
        List.of(
            imports.dryRun(loose, tight), imports.dryRun(numbered), imports.dryRun(unnumbered))) {
      assertThat(refused.exits(2).err())
          .contains("--columns solver=solver+settings")
          .doesNotContain("replicate=", "column replicate");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "--limit soon; a number above 0",
        "--limit iterations=5; no file of outcomes has",
        "--judge value; missing columns: f",
        "--judge best; expected claim or value",
        "--columns stat=x; did you mean 'status'",
        "--time-floor fast; such as 1us",
        "--shift -1; at least 0"
      })
  void aFlagThatCannotApplyIsRefused(String flags, String message) throws IOException {
    assertThat(imports.run(imports.file("a.csv", "problem,time|A,1.5"), flags).exits(2).err())
        .contains(message);
    assertThat(imports.out()).doesNotExist();
  }
}
