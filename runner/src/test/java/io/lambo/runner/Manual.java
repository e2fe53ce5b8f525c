package io.lambo.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Checks the manual, in a checkout or in the unpacked archive. */
public final class Manual {
  private static final Pattern LINK = Pattern.compile("]\\((?!http)([^)#]*)#?([^)]*)\\)");

  private Manual() {}

  /** Asserts that the file of every link exists, and has the heading that the link names. */
  public static void assertLinksLeadSomewhere(Path home) throws IOException {
    List<Path> pages;
    try (Stream<Path> docs = Files.list(home.resolve("docs"))) {
      pages =
          Stream.concat(docs, Stream.of("README.md", "examples/spark/README.md").map(home::resolve))
              .filter(file -> file.toString().endsWith(".md"))
              .toList();
    }
    for (Path page : pages) {
      for (MatchResult link : LINK.matcher(Files.readString(page)).results().toList()) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        assertThat(target).as("a link in %s", page).exists();
        if (!link.group(2).isEmpty()) {
          assertThat(anchors(target)).as("%s in %s", link.group(), page).contains(link.group(2));
        }
      }
    }
  }

  /** Returns the anchors that GitHub makes of a page's headings. */
  private static List<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.matches("#+ .*"))
        .map(
            line ->
                line.replaceAll("^#+ |[^\\p{L}\\d -]", "")
                    .replace(' ', '-')
                    .toLowerCase(Locale.ROOT))
        .toList();
  }
}
