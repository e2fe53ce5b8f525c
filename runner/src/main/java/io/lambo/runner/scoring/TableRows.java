package io.lambo.runner.scoring;

import io.lambo.runner.execution.parallel.Cursor;
import java.util.Iterator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a table, read on the driver without Spark SQL, whose planner takes seconds to start.
 *
 * @param columns as SQL declares them
 */
public record TableRows(String columns, Cursor<@Nullable Object[]> cursor) {
  /** Returns rows that are in memory. */
  public static TableRows of(String columns, Stream<@Nullable Object[]> rows) {
    Iterator<@Nullable Object[]> left = rows.iterator();
    return new TableRows(columns, Cursor.of(() -> {}, () -> left.hasNext() ? left.next() : null));
  }
}
