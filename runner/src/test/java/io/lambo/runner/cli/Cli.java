package io.lambo.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.stream.Stream;

/** The end of one command that ran in this JVM. */
record Cli(int code, String out, String err) {

  /** Runs a command line. A string is split at spaces, and anything else is one argument. */
  static Cli run(Object... parts) {
    String[] args =
        Arrays.stream(parts)
            .flatMap(
                part ->
                    part instanceof String words
                        ? Stream.of(words.split(" "))
                        : Stream.of(part.toString()))
            .toArray(String[]::new);
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code = Main.execute(args, new PrintWriter(out), new PrintWriter(err));
    return new Cli(code, out.toString(), err.toString());
  }

  /** Keeps text with spaces as one argument. */
  static Object whole(String text) {
    return new StringBuilder(text);
  }

  Cli exits(int expected) {
    assertThat(code).as(err).isEqualTo(expected);
    assertThat(err).doesNotContain("\tat ");
    return this;
  }
}
