package io.lambo.runner.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * How a text file is encoded, as far as its first bytes tell.
 *
 * @param mark the length of its byte-order mark, or 0
 */
public record Encoding(Charset charset, int mark) {

  /**
   * Goes by a byte-order mark, then by the zero bytes of UTF-16 or UTF-32, and else takes UTF-8.
   */
  public static Encoding detect(byte[] head) {
    List<Charset> wide =
        List.of(
            Charset.forName("UTF-32LE"),
            Charset.forName("UTF-32BE"),
            StandardCharsets.UTF_16LE,
            StandardCharsets.UTF_16BE);
    for (Charset charset : Stream.concat(wide.stream(), Stream.of(UTF_8)).toList()) {
      byte[] mark = "\uFEFF".getBytes(charset);
      if (head.length >= mark.length && Arrays.equals(head, 0, mark.length, mark, 0, mark.length)) {
        return new Encoding(charset, mark.length);
      }
    }
    for (Charset charset : wide) {
      String start = new String(head, 0, Math.min(head.length, 256), charset);
      if (start.chars().filter(c -> c > 0 && c < 128).count() * 2 > start.length()) {
        return new Encoding(charset, 0);
      }
    }
    return new Encoding(UTF_8, 0);
  }
}
