package io.lambo.runner.problems.sif;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The SIF files that were written for these tests, and variations on them. */
public final class Samples {
  public static final Path FOLDER = Path.of("src/test/resources/sif");

  private Samples() {}

  /** Returns a file's text, with each text of a pair put in place of the first match before it. */
  public static String text(String name, String... pairs) {
    try {
      String text = Files.readString(FOLDER.resolve(name + ".SIF"));
      for (int k = 0; k < pairs.length; k += 2) {
        int at = text.indexOf(fixed(pairs[k]));
        assertThat(at).as(pairs[k]).isNotNegative();
        text =
            text.substring(0, at)
                + fixed(pairs[k + 1])
                + text.substring(at + fixed(pairs[k]).length());
      }
      return text;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Lays out in columns each line whose fields are parted by bars; a star comments it out. */
  static String fixed(String text) {
    StringBuilder all = new StringBuilder();
    for (String line : text.split("\n", -1)) {
      StringBuilder card = new StringBuilder(line.contains("|") ? "" : line);
      card.append(line.matches("\\*.*\\|.*") ? "*" : "");
      String[] fields = line.replaceFirst("^\\*", "").split("\\|", -1);
      int[] starts = {1, 4, 14, 24, 39, 49};
      for (int k = 0; fields.length > 1 && k < fields.length; k++) {
        card.append(" ".repeat(Math.max(0, starts[k] - card.length()))).append(fields[k]);
      }
      all.append(card.toString().stripTrailing()).append('\n');
    }
    return all.substring(0, all.length() - 1);
  }

  static SifProblem problem(String text) {
    return new SifProblem("T", file(text.getBytes(ISO_8859_1)));
  }

  static SifFile file(byte[] bytes) {
    return new SifFile("T.SIF", () -> bytes);
  }
}
