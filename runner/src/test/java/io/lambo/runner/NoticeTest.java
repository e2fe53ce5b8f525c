package io.lambo.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class NoticeTest {
  private static final Pattern ARTIFACT =
      Pattern.compile("(?<= )[a-z][\\w-]*(\\.[\\w-]+)+:[\\w-]+");

  @Test
  void itNamesAllThatTheJarBundlesAndNothingElse() throws IOException {
    assertThat(artifacts(Files.readString(Path.of("../NOTICE"))))
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(
            artifacts(Files.readString(Path.of("target/bundled.txt"))));
  }

  @Test
  void eachWorkHasTheCopyrightAndTheTextThatItsLicenceAsksFor() throws IOException {
    String notice = Files.readString(Path.of("../NOTICE"));
    assertThat(notice).contains("\nYATSOp", "\nBenDFO");
    assertThat(
            Stream.of(notice.split("\n==== "))
                .skip(1)
                .filter(part -> !part.startsWith("Apache-2.0")))
        .isNotEmpty()
        .allSatisfy(
            part -> {
              assertThat(part).contains("\"AS IS\"");
              assertThat(part.split("\n\n"))
                  .filteredOn(work -> work.contains("\n  "))
                  .isNotEmpty()
                  .allMatch(work -> work.contains("\n  Copyright "));
            });
  }

  private static List<String> artifacts(String text) {
    return ARTIFACT.matcher(text).results().map(java.util.regex.MatchResult::group).toList();
  }
}
