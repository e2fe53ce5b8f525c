package io.lambo.runner.planning;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lambo.runner.Reference;
import io.lambo.runner.catalog.Catalog;
import io.lambo.runner.catalog.SifFolder;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.settings.Request;
import io.lambo.runner.settings.Settings;
import io.lambo.runner.sif.Samples;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class StartChecksTest {
  /** The file starts at 27. */
  private static void addBesideAnOldRunFrom(double start) {
    Catalog catalog =
        new Catalog(
            StartChecksTest.class.getClassLoader(), SifFolder.local(Samples.FOLDER, "--sif"));
    RunRow old =
        new RunRow(
            new RunKey("CUTEST/CHAIN", 10, "smooth", "s6", 0),
            "stalled",
            "",
            1,
            start,
            start,
            null,
            1L,
            1L,
            0L,
            2L,
            0.0);
    StartChecks.checkSif(
        List.of(old),
        List.of(new RunKey("CUTEST/CHAIN", 10, "smooth", "s9", 0)),
        Set.of("s6"),
        new Request(null, Reference.conditions(), null, catalog, List.of(), new Settings()));
  }

  @Test
  void anOldRunOnAnotherReadingOfASifFileIsNotMixedWithNewOnes() {
    assertThatCode(() -> addBesideAnOldRunFrom(27)).doesNotThrowAnyException();
    assertThatThrownBy(() -> addBesideAnOldRunFrom(36))
        .hasMessageContaining("read the SIF file otherwise");
  }
}
