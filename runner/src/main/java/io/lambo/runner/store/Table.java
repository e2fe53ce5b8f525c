package io.lambo.runner.store;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The stored tables and their columns. */
public enum Table {
  TRACES(
      true,
      "iteration INT, f DOUBLE, f_true DOUBLE, grad_norm DOUBLE, radius DOUBLE, cubic_weight"
          + " DOUBLE, step_norm DOUBLE, rho DOUBLE, accepted BOOLEAN, dimension INT, truncated"
          + " BOOLEAN, f_evals BIGINT, g_evals BIGINT, hv_evals BIGINT, calls BIGINT, seconds"
          + " DOUBLE"),
  RUNS(
      true,
      "status STRING, message STRING, iterations INT, f_start DOUBLE, f_min DOUBLE, grad_norm"
          + " DOUBLE, f_evals BIGINT, g_evals BIGINT, hv_evals BIGINT, calls BIGINT, seconds"
          + " DOUBLE"),
  NEWTON_ERRORS(true, "iteration INT, dimension INT, error DOUBLE"),
  POINTS(true, "x ARRAY<DOUBLE>"),
  METRICS(true, "iteration INT, name STRING, value DOUBLE"),
  SCORES(true, "tau DOUBLE, solved BOOLEAN, iterations INT, calls BIGINT, seconds DOUBLE"),
  PROFILES(false, "solver STRING, tau DOUBLE, cost STRING, alpha DOUBLE, share DOUBLE");

  /**
   * The tables that runs fill, in the order of commit. The file in runs marks a part as committed.
   */
  public static final List<Table> OF_RUNS = List.of(TRACES, NEWTON_ERRORS, POINTS, METRICS, RUNS);

  static final List<String> KEY_NAMES = List.of("problem", "n", "form", "solver", "replicate");

  private static final String KEY =
      "problem STRING, n INT, form STRING, solver STRING, replicate INT, ";

  private final String ddl;

  /** The SQL types in use. */
  enum Type {
    STRING,
    INT,
    BIGINT,
    DOUBLE,
    BOOLEAN,
    /** Of doubles. */
    ARRAY
  }

  record Column(String name, Type type) {}

  Table(boolean keyed, String columns) {
    ddl = (keyed ? KEY : "") + columns;
  }

  /** Returns the name of its view and of its folder. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns its columns as SQL declares them. */
  public String ddl() {
    return ddl;
  }

  /** Returns the names of the columns after the key. */
  List<String> valueNames() {
    return columns().stream().skip(KEY_NAMES.size()).map(Column::name).toList();
  }

  List<Column> columns() {
    return Arrays.stream(ddl.split(", "))
        .map(column -> column.split(" "))
        .map(pair -> new Column(pair[0], Type.valueOf(pair[1].replace("<DOUBLE>", ""))))
        .toList();
  }
}
