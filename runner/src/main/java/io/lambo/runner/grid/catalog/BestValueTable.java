package io.lambo.runner.grid.catalog;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The best values that our solvers and peers have reached on the built-in problems and on SIF
 * files.
 */
public final class BestValueTable {
  /**
   * The header of best-values.csv. The column {@code code} holds a digest from {@link CodeDigests}.
   */
  public static final List<String> COLUMNS =
      List.of("problem", "n", "form", "code", "f_best", "solver");

  private static final Map<List<String>, Double> VALUES = read();

  private BestValueTable() {}

  /**
   * Returns a problem's best value, or nothing if the table has none for this version of its code.
   */
  public static Optional<Double> find(String problem, int n, String form, String code) {
    return Optional.ofNullable(VALUES.get(List.of(problem, String.valueOf(n), form, code)));
  }

  private static Map<List<String>, Double> read() {
    try (InputStream in =
        Objects.requireNonNull(BestValueTable.class.getResourceAsStream("best-values.csv"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .skip(1)
          .map(line -> List.of(line.split(",", -1)))
          .collect(Collectors.toMap(row -> row.subList(0, 4), row -> Double.valueOf(row.get(4))));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
