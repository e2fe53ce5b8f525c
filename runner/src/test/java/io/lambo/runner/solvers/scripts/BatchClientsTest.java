package io.lambo.runner.solvers.scripts;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.ConstrainedProblems;
import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.runner.recording.rows.RunRow;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BatchClientsTest {
  /** BOX has the residuals −3 and 2 at its start, so its second sample is 2·2². */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "py | p = problem; return '%g %g %g %g %g' % (p.samples, p.value(p.x0, [1]),"
            + " *p.gradient(p.x0, [0, 0, 0, 1]), p.epoch_budget)",
        "R | p <- problem; paste(c(p$samples, p$value(p$x0, 2), p$gradient(p$x0, c(1, 1, 1, 2)),"
            + " p$epoch_budget), collapse = ' ')",
        "m | p = problem; x = sprintf('%g ', p.samples, p.value(p.x0, 2),"
            + " p.gradient(p.x0, [1, 1, 1, 2]), p.epoch_budget);"
      })
  void eachLanguageTakesBatches(String ending, String body, @TempDir Path temp) throws IOException {
    Catalog catalog =
        ConstrainedProblems.catalog(
            ConstrainedProblems.jar(temp, ""), "mine." + ending, ScriptRuns.script(ending, body));
    RunRow run = ConstrainedProblems.run(catalog, "BOX", "smooth", "mine").run();
    assertThat(run.message().strip()).isEqualToIgnoringCase("2 8 -9 2 inf");
    assertThat(run.counts().epochs()).isEqualTo(2.5);
  }
}
