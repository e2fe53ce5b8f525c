package io.lambo.runner.execution.parallel;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Items that are read from files one at a time, so that few are in memory at once. */
public interface Cursor<T> extends Closeable {
  /** Returns the next item, or null at the end. */
  @Nullable T next() throws IOException;

  /** Reads one item. */
  @FunctionalInterface
  interface Step<T> {
    @Nullable T next() throws IOException;
  }

  /**
   * Returns a cursor that reads each item with {@code step}, and closes {@code files} when it is
   * closed.
   */
  static <T> Cursor<T> of(Closeable files, Step<T> step) {
    return new Cursor<>() {
      @Override
      public @Nullable T next() throws IOException {
        return step.next();
      }

      @Override
      public void close() throws IOException {
        files.close();
      }
    };
  }

  /** Returns an iterator over the items, which closes the files at the end or on a failure. */
  default Iterator<T> iterator() {
    return Stream.generate(this::nextOrClose)
        .takeWhile(Optional::isPresent)
        .map(Optional::get)
        .iterator();
  }

  private Optional<T> nextOrClose() {
    T item = null;
    try {
      try {
        item = next();
      } finally {
        if (item == null) {
          close();
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
    return Optional.ofNullable(item);
  }
}
