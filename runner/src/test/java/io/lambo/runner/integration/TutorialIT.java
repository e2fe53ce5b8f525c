package io.lambo.runner.integration;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.Installed;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Does what docs/tutorial.md says, and checks that lambo prints and draws what it shows. */
class TutorialIT {
  private static final Path DOCS = Path.of("../docs");
  private static final Pattern BLOCK =
      Pattern.compile("(?s)(?:Save this as `([^`]+)`:\n\n)?```(\\w+)\n(.*?)```");

  @TempDir Path temp;

  @Test
  void everyStepGivesTheOutputThatIsShown() throws Exception {
    Installed.need("py");
    Files.createSymbolicLink(temp.resolve("submit.sh"), Processes.SCRIPT);
    Files.createSymbolicLink(temp.resolve("conf"), Processes.SCRIPT.resolveSibling("conf"));
    List<MatchResult> blocks =
        BLOCK.matcher(Files.readString(DOCS.resolve("tutorial.md"))).results().toList();
    assertThat(blocks).extracting(block -> block.group(2)).contains("sh", "text", "latex");
    try (Processes processes = new Processes(temp)) {
      String printed = "";
      for (MatchResult block : blocks) {
        String text = block.group(3);
        switch (block.group(2)) {
          case "sh" ->
              printed =
                  processes
                      .start(Map.of(), "bash -e", Files.writeString(temp.resolve("step.sh"), text))
                      .exits(0);
          case "text" -> assertThat(printed).containsPattern(linesInOrder(text));
          case "latex" ->
              assertThat(Pattern.compile("paper/[^}]+").matcher(text).results())
                  .isNotEmpty()
                  .allSatisfy(file -> assertThat(temp.resolve(file.group())).isNotEmptyFile());
          default -> Files.writeString(temp.resolve(block.group(1)), text);
        }
      }
    }
    assertThat(temp.resolve("paper/figures/all/data-1e-3.svg"))
        .hasSameBinaryContentAs(DOCS.resolve("tutorial.svg"));
  }

  /** Other lines may come between those shown, and "..." stands for the rest of a line. */
  private static Pattern linesInOrder(String shown) {
    return Pattern.compile(
        shown
            .lines()
            .filter(line -> !line.equals("..."))
            .map(
                line ->
                    Stream.of(line.split("\\.\\.\\.", -1))
                        .map(Pattern::quote)
                        .collect(Collectors.joining(".*", "^", " *$")))
            .collect(Collectors.joining("(?s:.*?)")),
        Pattern.MULTILINE);
  }
}
