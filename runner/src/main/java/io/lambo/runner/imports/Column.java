package io.lambo.runner.imports;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The columns of a file of traces. */
enum Column {
  PROBLEM,
  N,
  FORM,
  SOLVER,
  REPLICATE,
  ITERATION,
  F_TRUE,
  F,
  CALLS,
  SECONDS;

  static final List<Column> NUMERIC = List.of(N, REPLICATE, ITERATION, F_TRUE, F, CALLS, SECONDS);

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns the column that a heading names, however it is cased and spaced. */
  static Optional<Column> of(String heading) {
    String label =
        Sheet.clean(heading)
            .toLowerCase(Locale.ROOT)
            .replaceAll("^#\\s*", "")
            .replaceAll("[\\s.-]+", "_");
    return Arrays.stream(values()).filter(column -> column.label().equals(label)).findFirst();
  }
}
