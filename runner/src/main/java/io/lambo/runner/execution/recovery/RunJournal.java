package io.lambo.runner.execution.recovery;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lambo.runner.grid.RunKey;
import io.lambo.runner.recording.RunMaker;
import io.lambo.runner.recording.rows.Outcome;
import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * A local file that names the runs in progress, with a line of fixed width for each task. It
 * outlives the JVM.
 */
public final class RunJournal implements Closeable {
  private static final int WIDTH = 256;

  private final RandomAccessFile file;
  private final java.util.BitSet taken = new java.util.BitSet();

  /** Opens the journal's file, which must be empty. */
  public RunJournal(Path path) throws IOException {
    file = new RandomAccessFile(path.toFile(), "rw");
  }

  /** Returns the runs that a journal's text names. */
  public static List<String> runsIn(String text) {
    return text.lines().map(String::trim).filter(line -> !line.isEmpty()).toList();
  }

  /** Returns a maker that notes each of its runs here. */
  public RunMaker noting(RunMaker maker) {
    int line = takeLine();
    return new RunMaker() {
      @Override
      public Outcome make(RunKey key) throws IOException, InterruptedException {
        write(line, key.toString());
        return maker.make(key);
      }

      @Override
      public void freeMemory() {
        maker.freeMemory();
      }

      @Override
      public void close() {
        maker.close();
        try {
          write(line, "");
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        } finally {
          freeLine(line);
        }
      }
    };
  }

  @Override
  public synchronized void close() throws IOException {
    file.close();
  }

  private synchronized int takeLine() {
    int line = taken.nextClearBit(0);
    taken.set(line);
    return line;
  }

  private synchronized void freeLine(int line) {
    taken.clear(line);
  }

  private synchronized void write(int line, String text) throws IOException {
    byte[] given = text.getBytes(UTF_8);
    byte[] bytes = Arrays.copyOf(given, WIDTH);
    Arrays.fill(bytes, Math.min(given.length, WIDTH), WIDTH, (byte) ' ');
    bytes[WIDTH - 1] = '\n';
    file.seek((long) line * WIDTH);
    file.write(bytes, 0, WIDTH);
  }
}
