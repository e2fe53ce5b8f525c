package io.lambo.runner.cli.shell;

import io.lambo.runner.cli.console.TextTable;
import io.lambo.runner.errors.BadInput;
import io.lambo.runner.text.Csv;
import io.lambo.runner.text.Words;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * The ways to print a query's answer. Each prints rows as they arrive, and stops when the output is
 * closed.
 */
public enum AnswerFormat {
  TABLE {
    @Override
    void print(Dataset<Row> answer, PrintWriter out, BooleanSupplier cancelled) {
      TextTable table = new TextTable(List.of(answer.columns()), out);
      forEach(answer, out, cancelled, row -> table.row(cells(row)));
      table.flush();
    }
  },
  CSV {
    @Override
    void print(Dataset<Row> answer, PrintWriter out, BooleanSupplier cancelled) {
      Csv csv = new Csv(out);
      csv.row(List.of(answer.columns()));
      forEach(answer, out, cancelled, row -> csv.row(cells(row)));
      out.flush();
    }
  },
  JSON {
    @Override
    void print(Dataset<Row> answer, PrintWriter out, BooleanSupplier cancelled) {
      String[] separator = {"\n"};
      out.print("[");
      forEach(
          answer.selectExpr("to_json(struct(*), map('ignoreNullFields', 'false'))"),
          out,
          cancelled,
          object -> {
            out.append(separator[0]).append(object.getString(0));
            separator[0] = ",\n";
          });
      out.println("\n]");
    }
  };

  private static final int ROWS_BETWEEN_CHECKS = 1000;

  abstract void print(Dataset<Row> answer, PrintWriter out, BooleanSupplier cancelled);

  public static AnswerFormat named(String name) {
    List<String> names =
        Arrays.stream(values()).map(format -> format.name().toLowerCase(Locale.ROOT)).toList();
    if (!names.contains(name.toLowerCase(Locale.ROOT))) {
      throw new BadInput("--format: " + Words.unknown("format", name, names));
    }
    return valueOf(name.toUpperCase(Locale.ROOT));
  }

  private static void forEach(
      Dataset<Row> answer, PrintWriter out, BooleanSupplier cancelled, Consumer<Row> sink) {
    Iterator<Row> rows = answer.toLocalIterator();
    for (long count = 1;
        rows.hasNext() && (count % ROWS_BETWEEN_CHECKS != 0 || !out.checkError());
        count++) {
      if (cancelled.getAsBoolean()) {
        throw new CancellationException();
      }
      sink.accept(rows.next());
    }
  }

  private static List<@Nullable Object> cells(Row row) {
    List<@Nullable Object> cells = new ArrayList<>();
    for (int i = 0; i < row.size(); i++) {
      Object value = row.get(i);
      if (value instanceof scala.collection.Iterable<?> items) {
        cells.add(items.mkString("[", ", ", "]"));
      } else {
        cells.add(value instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : value);
      }
    }
    return cells;
  }
}
