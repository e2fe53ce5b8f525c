package io.lambo.runner.cli.submit;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lambo.runner.execution.session.CommandSession;
import io.lambo.runner.system.files.Folder;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.util.List;
import java.util.Optional;

/**
 * What a driver on the cluster printed, and its exit code. It travels back in a file of the results
 * directory.
 */
public record DriverOutput(int code, String out, String err) {
  /** The Spark setting that names the file in which the driver leaves its output. */
  static final String SETTING = "spark.lambo.transcript";

  private static final int LAST_LINES = 40;
  private static final String BREAK = "\0";

  /** Whether this JVM is a driver that a {@link ClusterCommand} waits for. */
  public static boolean isExpected() {
    return System.getProperty(SETTING) != null;
  }

  /** Returns a writer that writes both to {@code to} and to {@code buffer}. */
  public static PrintWriter copying(PrintWriter to, StringWriter buffer) {
    return new PrintWriter(
        new Writer() {
          @Override
          public void write(char[] text, int from, int length) {
            to.write(text, from, length);
            buffer.write(text, from, length);
          }

          @Override
          public void flush() {
            to.flush();
          }

          @Override
          public void close() {
            flush();
          }
        },
        true);
  }

  /**
   * Writes this output to the file that the submitter reads. Only the last lines of standard error
   * are kept, since a long job prints much progress.
   */
  public void leave() throws IOException {
    List<String> lines = err.lines().map(line -> line + "\n").toList();
    String end =
        String.join("", lines.subList(Math.max(0, lines.size() - LAST_LINES), lines.size()));
    Folder file = Folder.of(System.getProperty(SETTING), new CommandSession(null).hadoop());
    file.parent()
        .write(file.name(), String.join(BREAK, String.valueOf(code), out, end, "").getBytes(UTF_8));
  }

  /**
   * Reads and deletes a driver's output file. The result is empty if the file is missing or cut
   * short.
   */
  static Optional<DriverOutput> collect(Folder folder, String name) throws IOException {
    String[] parts = folder.read(name).orElse("").split(BREAK, -1);
    folder.delete(name);
    return parts.length == 4 && parts[0].matches("\\d")
        ? Optional.of(new DriverOutput(Integer.parseInt(parts[0]), parts[1], parts[2]))
        : Optional.empty();
  }
}
