package io.lambo.runner.scoring;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lambo.runner.grid.Scoring;
import io.lambo.runner.store.Table;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Runs the queries that define f_best and the scores, on the views {@code traces} and {@code runs}.
 */
public final class ScoringSql {
  private ScoringSql() {}

  /** Returns the table instances or scores, from the file of that name. */
  static Dataset<Row> query(SparkSession spark, Table table, Scoring scoring) {
    String kind = scoring.observed() ? "_observed" : "";
    for (String step : List.of("progress", "extremes")) {
      spark.sql(text(ScoringSql.class, step + kind)).createOrReplaceTempView(step);
    }
    String text = text(ScoringSql.class, table.label());
    double[] tolerances = scoring.tolerances().stream().mapToDouble(tau -> tau).toArray();
    return text.contains(":tolerances")
        ? spark.sql(text, Map.of("tolerances", tolerances))
        : spark.sql(text);
  }

  /** Returns the text of the file {@code name.sql} that lies beside a class. */
  public static String text(Class<?> owner, String name) {
    try (InputStream in = Objects.requireNonNull(owner.getResourceAsStream(name + ".sql"), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
