package io.lambo.runner.recording;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.recording.points.Evaluation;
import io.lambo.runner.recording.points.Evaluations;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;

class EvaluationsTest {
  @Test
  void everyArrangementOfSomeEntriesHasItsOwnFingerprint() {
    double[] entries = {0, 1, -1, Math.nextUp(1.0)};
    Evaluations evaluations = new Evaluations();
    Set<Long> seen = new HashSet<>();
    double[] x = new double[9];
    for (int code = 0; code < 1 << 2 * x.length; code++) {
      for (int i = 0; i < x.length; i++) {
        x[i] = entries[code >> 2 * i & 3];
      }
      seen.add(evaluations.fingerprint(x));
    }
    assertThat(seen).hasSize(1 << 2 * x.length);
    assertThat(evaluations.fingerprint(x.clone())).isEqualTo(Evaluation.fingerprint(x));
    assertThat(evaluations.fingerprint(new double[] {-0.0}))
        .isEqualTo(evaluations.fingerprint(new double[] {0.0}));
  }
}
