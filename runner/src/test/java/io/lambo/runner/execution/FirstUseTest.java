package io.lambo.runner.execution;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.Reference;
import io.lambo.solver.Counts;
import java.util.List;
import org.junit.jupiter.api.Test;

class FirstUseTest {
  @Test
  void theRepeatGivesItsTimesAndNothingElse() {
    List<TraceRow> first = List.of(row(0, 9, 0.5), row(1, 4, 0.75), row(2, 1, 1));
    RunRow run = Reference.solve("CUBE", 3, "smooth", "s6").run().withSeconds(1.5);
    Outcome retimed =
        FirstUse.retimed(
            new Outcome(run, first, List.of()),
            List.of(row(0, 9, 0), row(1, 4, 0.125), row(2, 7, 0.125)));
    assertThat(retimed.trace()).containsExactly(row(0, 9, 0), row(1, 4, 0.125), row(2, 1, 0.375));
    assertThat(retimed.run()).isEqualTo(run.withSeconds(0.875));
  }

  private static TraceRow row(int k, double f, double seconds) {
    return new TraceRow(k, f, f, 1, null, new Counts(k, k, 0), seconds);
  }
}
