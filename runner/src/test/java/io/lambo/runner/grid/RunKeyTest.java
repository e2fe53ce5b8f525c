package io.lambo.runner.grid;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.Reference;
import io.lambo.runner.grid.settings.Settings;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RunKeyTest {
  @Test
  void theKeysOfALargeGridHardlyEverShareAHash() {
    Grid paper = new Settings().grid(Reference.CATALOG);
    int[] hashes =
        new Grid(paper.sizes(), paper.forms(), paper.solvers(), 320)
            .runs().stream().mapToInt(RunKey::hashCode).sorted().toArray();
    assertThat(hashes).hasSize(1_945_600);
    // Random hashes would give about 440 repeats.
    assertThat(IntStream.range(1, hashes.length).filter(i -> hashes[i] == hashes[i - 1]).count())
        .isLessThan(2_000);
  }
}
