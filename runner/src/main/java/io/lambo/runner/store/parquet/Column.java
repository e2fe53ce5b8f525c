package io.lambo.runner.store.parquet;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** A column of one of lambo's tables. */
public record Column(String name, Type type) {
  /** The SQL types in use, each with its declaration in a Parquet schema. */
  enum Type {
    STRING("binary %s (STRING);"),
    INT("int32 %s;"),
    BIGINT("int64 %s;"),
    DOUBLE("double %s;"),
    BOOLEAN("boolean %s;"),
    /** An array of doubles. */
    ARRAY("group %s (LIST) { repeated group list { required double element; } }");

    private final String parquet;

    Type(String parquet) {
      this.parquet = parquet;
    }
  }

  /** Reads a declaration such as {@code calls BIGINT}. */
  public static Column of(String sql) {
    String[] words = sql.split(" ", 2);
    return new Column(words[0], Type.valueOf(words[1].replace("<DOUBLE>", "")));
  }

  /** Reads declarations with commas between them. */
  public static List<Column> all(String sql) {
    return Arrays.stream(sql.split(", ")).map(Column::of).toList();
  }

  /** Returns the declarations of some columns in SQL. */
  public static String ddl(List<Column> columns) {
    return columns.stream().map(Column::sql).collect(Collectors.joining(", "));
  }

  private String sql() {
    return name + " " + (type == Type.ARRAY ? "ARRAY<DOUBLE>" : type.name());
  }

  String parquet() {
    return "optional " + type.parquet.replace("%s", name);
  }
}
