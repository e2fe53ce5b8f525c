package io.lambo.runner.imports.outcomes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class WordListTest {
  private static final WordList WORDS = new WordList("timedout ok exit* *flag");

  @Test
  void anEntryMatchesWholeWordsHoweverTheyAreWritten() {
    assertThat(List.of("Timed out?", "hasTimedOut", "TIMEDOUT", "is_ok", "exitcode", "iflag"))
        .allMatch(WORDS::occursIn);
    assertThat(List.of("", "tokens", "brexit", "flags")).noneMatch(WORDS::occursIn);
  }

  @Test
  void aWholeHeadingMayHaveNoOtherWord() {
    assertThat(WORDS.has("Timed out")).isTrue();
    assertThat(WORDS.has("is_ok")).isFalse();
  }
}
