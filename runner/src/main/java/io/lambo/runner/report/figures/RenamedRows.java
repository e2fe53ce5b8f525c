package io.lambo.runner.report.figures;

import io.lambo.runner.text.Rows;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Passes rows on, with other names in the columns that hold solvers. */
final class RenamedRows implements Rows {
  private static final Set<String> OF_SOLVERS = Set.of("solver", "against");

  private final Rows out;
  private final Map<String, String> names;
  private @Nullable List<Integer> columns;

  RenamedRows(Rows out, Map<String, String> names) {
    this.out = out;
    this.names = names;
  }

  @Override
  public void row(List<? extends @Nullable Object> values) {
    List<@Nullable Object> cells = new ArrayList<>(values);
    if (columns == null) {
      columns =
          IntStream.range(0, values.size())
              .filter(i -> OF_SOLVERS.contains(values.get(i)))
              .boxed()
              .toList();
    } else {
      columns.forEach(
          i -> cells.set(i, names.getOrDefault(values.get(i), String.valueOf(values.get(i)))));
    }
    out.row(cells);
  }
}
