package io.lambo.solver;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadmeTest {

  /** Runs the README's Java, with nothing but the solver on the class path. */
  @Test
  void theLibraryExampleCompilesAndFindsItsMinimum(@TempDir Path temp) throws Exception {
    Matcher block =
        Pattern.compile("(?s)```java\n((?:import .*?\n)+)(.*?)```")
            .matcher(Files.readString(Path.of("../README.md")));
    assertThat(block.find()).isTrue();
    String print =
        "for (Result r : new Result[] {a, b, c}) System.out.println(Math.round(1e3 * r.x()[0]) + \""
            + " \" + Math.round(1e3 * r.x()[1]));";
    Path source =
        Files.writeString(
            temp.resolve("Readme.java"),
            block.group(1)
                + "class Readme { public static void main(String[] args) {"
                + block.group(2)
                + print
                + "}}");
    String solver =
        Path.of(Lambo.class.getProtectionDomain().getCodeSource().getLocation().toURI()).toString();
    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                solver,
                source.toString())
            .redirectErrorStream(true)
            .start();
    String out = new String(java.getInputStream().readAllBytes(), UTF_8);
    assertThat(java.waitFor()).as(out).isZero();
    assertThat(out.lines()).endsWith("1000 1000", "1000 1000", "1000 1000");
  }
}
