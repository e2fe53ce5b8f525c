package io.lambo.runner.text;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes a table row by row, the header first. */
@FunctionalInterface
public interface Rows {
  /** Takes one row, in which null is an empty cell. */
  void row(List<? extends @Nullable Object> values);
}
