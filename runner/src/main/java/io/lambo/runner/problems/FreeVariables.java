package io.lambo.runner.problems;

import io.lambo.solver.Bounds;
import io.lambo.solver.arrays.CsrMatrix;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The free variables of a problem, whose lower and upper bounds differ. A solver sees only these
 * variables.
 */
public final class FreeVariables {

  private final Bounds all;
  private final int[] places;

  public FreeVariables(Bounds all) {
    this.all = all;
    places = IntStream.range(0, all.size()).filter(j -> all.lower(j) != all.upper(j)).toArray();
  }

  /** Whether the bounds fix at least one variable. */
  public static boolean areFewerThanAll(Bounds all) {
    return !all.isNone() && new FreeVariables(all).count() < all.size();
  }

  public int count() {
    return places.length;
  }

  public Bounds bounds() {
    return Bounds.of(select(all.lower()), select(all.upper()));
  }

  /** Returns the entries of the free variables. */
  public double[] select(double[] whole) {
    return Arrays.stream(places).mapToDouble(j -> whole[j]).toArray();
  }

  /** Returns the columns of the free variables. */
  public CsrMatrix select(CsrMatrix whole) {
    CsrMatrix.Builder kept = new CsrMatrix.Builder(whole.rowCount(), places.length);
    for (int i = 0; i < whole.rowCount(); i++) {
      for (int k = whole.rowStarts()[i]; k < whole.rowStarts()[i + 1]; k++) {
        int column = Arrays.binarySearch(places, whole.columns()[k]);
        if (column >= 0) {
          kept.add(i, column, whole.values()[k]);
        }
      }
    }
    return kept.build();
  }

  /** Returns a point with the fixed variables put back. */
  public double[] point(double[] free) {
    return placed(free, all.lower().clone());
  }

  /** Returns a direction that moves no fixed variable. */
  public double[] direction(double[] free) {
    return placed(free, new double[all.size()]);
  }

  private double[] placed(double[] free, double[] whole) {
    for (int i = 0; i < places.length; i++) {
      whole[places[i]] = free[i];
    }
    return whole;
  }
}
