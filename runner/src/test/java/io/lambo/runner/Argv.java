package io.lambo.runner;

import java.util.Arrays;
import java.util.stream.Stream;

/** Command lines for tests. */
public final class Argv {

  private Argv() {}

  /** Splits each string at spaces, and takes anything else as one argument. */
  public static String[] of(Object... parts) {
    return Arrays.stream(parts)
        .flatMap(
            part ->
                part instanceof String words
                    ? Stream.of(words.split(" "))
                    : Stream.of(part.toString()))
        .toArray(String[]::new);
  }
}
