package io.lambo.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.Argv;
import java.io.PrintWriter;
import java.io.StringWriter;

/** The end of one command that ran in this JVM. */
record Cli(int code, String out, String err) {

  /** Runs a command line, given as for {@link Argv#of}. */
  static Cli run(Object... parts) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code = Main.execute(Argv.of(parts), new PrintWriter(out), new PrintWriter(err));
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
