package io.lambo.runner.grid.costs;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What a run spends. Each is a column of the tables runs, traces and scores. To add a count, add it
 * here and have the recorder count it. It can then be named in a cost.
 */
public enum Measure {
  F_EVALS(Kind.VALUE),
  G_EVALS(Kind.DERIVATIVE),
  HV_EVALS(Kind.DERIVATIVE),
  /** The sum of the calls of all kinds. */
  CALLS(Kind.TOTAL),
  R_EVALS(Kind.VALUE),
  J_EVALS(Kind.DERIVATIVE),
  C_EVALS(Kind.VALUE),
  CJ_EVALS(Kind.DERIVATIVE),
  LV_EVALS(Kind.DERIVATIVE),
  H_EVALS(Kind.DERIVATIVE),
  LH_EVALS(Kind.DERIVATIVE),
  /** The distinct points at which the solver asked for a value or a first derivative. */
  POINTS(Kind.TOTAL),
  /** The samples that the calls of the objective took, over the number of samples. */
  EPOCHS(Kind.NO_COUNT),
  ITERATIONS(Kind.NO_COUNT),
  SECONDS(Kind.NO_COUNT);

  /** All measures, indexed by {@link #place}. */
  public static final List<Measure> ALL = List.of(values());

  /** The whole numbers that lambo counts itself. They come first in {@link #ALL}. */
  public static final List<Measure> COUNTS =
      ALL.stream().filter(each -> each.kind != Kind.NO_COUNT).toList();

  /** The counts of single kinds of call, which add up to {@link #CALLS}. */
  public static final List<Measure> KINDS_OF_CALL =
      COUNTS.stream().filter(each -> each.kind != Kind.TOTAL).toList();

  private final Kind kind;

  private enum Kind {
    VALUE,
    DERIVATIVE,
    TOTAL,
    NO_COUNT
  }

  Measure(Kind kind) {
    this.kind = kind;
  }

  /** Returns this measure's index in an array with an amount for every measure. */
  @SuppressWarnings("EnumOrdinal") // No such array is stored.
  public int place() {
    return ordinal();
  }

  /** Returns the name of its column. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns its column as SQL declares it. */
  public String sql() {
    return label() + (isFractional() ? " DOUBLE" : this == ITERATIONS ? " INT" : " BIGINT");
  }

  /** Returns the least amount above 0. For epochs that is one of the most samples there can be. */
  double unit() {
    return this == SECONDS ? 0 : this == EPOCHS ? 1.0 / Integer.MAX_VALUE : 1;
  }

  private boolean isFractional() {
    return this == SECONDS || this == EPOCHS;
  }

  /** Whether it counts calls of a derivative. */
  public boolean isDerivative() {
    return kind == Kind.DERIVATIVE;
  }

  /**
   * Whether a missing count of this measure means 0, in a run whose function values were counted.
   */
  boolean isOptional() {
    return KINDS_OF_CALL.contains(this) && this != F_EVALS && this != G_EVALS;
  }

  /** Returns an amount as a cell of its column. NaN, which means unknown, becomes null. */
  public @Nullable Object cell(double amount) {
    if (Double.isNaN(amount)) {
      return null;
    } else if (isFractional()) {
      return amount;
    } else if (this == ITERATIONS) {
      return (int) amount;
    }
    return (long) amount;
  }

  /** Returns the amount in a cell, which is NaN for null. */
  public static double amount(@Nullable Object cell) {
    return cell instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  /**
   * Returns an amount for every measure, indexed by {@link #place}. The given measures are read
   * from the cells that start at {@code first}, and all others are NaN.
   */
  public static double[] amounts(List<Measure> measures, @Nullable Object[] cells, int first) {
    double[] amounts = new double[ALL.size()];
    Arrays.fill(amounts, Double.NaN);
    for (int i = 0; i < measures.size(); i++) {
      amounts[measures.get(i).place()] = amount(cells[first + i]);
    }
    return amounts;
  }
}
