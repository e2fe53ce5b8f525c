package io.lambo.runner.cli.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.impl.exec.ExecTerminalProvider;
import org.jline.terminal.spi.SystemStream;

/** The prompt of {@code sql} on a terminal, with line editing and a history. */
public final class Prompt {
  private static final long POLL_MILLIS = 50;

  private final Queries queries;
  private final PrintWriter err;
  private final AtomicBoolean interrupted = new AtomicBoolean();

  public Prompt(Queries queries, PrintWriter err) {
    this.queries = queries;
    this.err = err;
  }

  public int run() throws IOException, InterruptedException {
    err.println("End each query with ';'. help lists the tables and keys, and quit leaves.");
    String type = System.getenv().getOrDefault("TERM", Terminal.TYPE_DUMB);
    try (Terminal terminal =
        new ExecTerminalProvider()
            .sysTerminal(
                "lambo",
                type,
                false,
                UTF_8,
                true,
                Terminal.SignalHandler.SIG_DFL,
                false,
                SystemStream.Error)) {
      terminal.handle(Terminal.Signal.INT, signal -> interrupted.set(true));
      LineReader reader =
          LineReaderBuilder.builder()
              .terminal(terminal)
              .variable(LineReader.HISTORY_FILE, historyFile())
              .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
              .option(LineReader.Option.INSERT_TAB, true)
              .variable(LineReader.DISABLE_HISTORY, true)
              .build();
      while (true) {
        try {
          if (!readAndAnswer(reader)) {
            return 0;
          }
        } catch (UserInterruptException e) {
          interrupted.set(false);
        } catch (EndOfFileException e) {
          return 0;
        }
      }
    }
  }

  /**
   * Reads lines until every query in them is complete, and answers the queries. Returns false if
   * the user quits.
   */
  private boolean readAndAnswer(LineReader reader) throws InterruptedException {
    Statements statements = new Statements();
    List<String> lines = new ArrayList<>();
    List<String> complete = new ArrayList<>();
    do {
      String line = reader.readLine(lines.isEmpty() ? "lambo> " : "     > ");
      if (lines.isEmpty() && Queries.isQuit(line)) {
        return false;
      }
      complete.addAll(statements.add(lines.isEmpty() && Queries.isHelp(line) ? "help;" : line));
      lines.add(line);
    } while (!statements.isEmpty());
    // The lines form one history entry, so that a query of several lines is recalled whole.
    reader.setVariable(LineReader.DISABLE_HISTORY, complete.isEmpty());
    reader.getHistory().add(String.join("\n", lines));
    reader.setVariable(LineReader.DISABLE_HISTORY, true);
    interrupted.set(false);
    for (int i = 0; i < complete.size() && !interrupted.get(); i++) {
      answer(complete.get(i));
    }
    return true;
  }

  /**
   * Answers a query on another thread. After Ctrl-C the query is cancelled repeatedly, since one
   * that is still being planned has no job to cancel yet.
   */
  private void answer(String query) throws InterruptedException {
    Thread thread = new Thread(() -> queries.answer(query), "lambo-query");
    thread.start();
    while (thread.isAlive()) {
      thread.join(POLL_MILLIS);
      if (interrupted.get()) {
        queries.cancel();
      }
    }
  }

  private static Path historyFile() {
    String home = System.getenv().getOrDefault("HOME", System.getProperty("user.home"));
    return Path.of(
        System.getenv().getOrDefault("XDG_STATE_HOME", home + "/.local/state"),
        "lambo",
        "sql-history");
  }
}
