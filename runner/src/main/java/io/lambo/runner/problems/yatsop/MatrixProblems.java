package io.lambo.runner.problems.yatsop;

import static io.lambo.runner.problems.BuiltInProblem.each;
import static io.lambo.solver.autodiff.Vec.concat;

import io.lambo.runner.problems.BuiltInProblem;
import io.lambo.runner.problems.ValidSizes;
import io.lambo.solver.autodiff.Vec;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Problems whose variables form a p×p matrix. Rows and columns count from 0 here. */
final class MatrixProblems {
  private static final ValidSizes EIGEN = ValidSizes.of(p -> p * (p + 1), 1);
  private static final ValidSizes SQUARE = ValidSizes.of(p -> p * p, 2);
  private static final ValidSizes BORDERED = ValidSizes.of(p -> p * (p + 2), 1);
  private static final ValidSizes TRIDIAGONAL = ValidSizes.of(p -> 3 * p - 2, 5);

  static final List<BuiltInProblem> ALL =
      List.of(
          new BuiltInProblem(
              "EIGENA",
              "eigenvalues, diagonal",
              EIGEN,
              3660,
              MatrixProblems::eigenStart,
              x -> eigen(x, (i, p) -> i + 1, 0)),
          new BuiltInProblem(
              "EIGENB",
              "eigenvalues, second difference",
              EIGEN,
              2550,
              MatrixProblems::eigenStart,
              x -> eigen(x, (i, p) -> 2, -1)),
          new BuiltInProblem(
              "EIGENC",
              "eigenvalues, tridiagonal",
              EIGEN,
              2550,
              MatrixProblems::eigenStart,
              x -> eigen(x, (i, p) -> p - i, 1)),
          new BuiltInProblem(
              "MSQRTA",
              "matrix square root, one entry zeroed",
              ValidSizes.of(p -> p * p, 3),
              4900,
              n -> rootStart(zeroed(n)),
              x -> squareRoot(x, zeroed(x.size()))),
          new BuiltInProblem(
              "MSQRTB",
              "matrix square root",
              SQUARE,
              1024,
              n -> rootStart(sines(n)),
              x -> squareRoot(x, sines(x.size()))),
          new BuiltInProblem(
              "SPMSQRT",
              "tridiagonal square root",
              TRIDIAGONAL,
              1000,
              n -> rootStart(sines(n)),
              MatrixProblems::sparseRoot),
          new BuiltInProblem(
              "YATP1SQ",
              "yet another test problem 1",
              BORDERED,
              2600,
              n -> borderedStart(n, 6),
              MatrixProblems::yatpOne),
          new BuiltInProblem(
              "YATP2SQ",
              "yet another test problem 2",
              BORDERED,
              2600,
              n -> borderedStart(n, 10),
              MatrixProblems::yatpTwo));

  private MatrixProblems() {}

  private static Vec eigen(Vec x, IntBinaryOperator diagonal, double below) {
    int p = EIGEN.indexAtLeast(x.size());
    // Q by columns is Qᵀ by rows. Both products are symmetric, so their rows are their columns.
    Vec transposed = x.slice(0, p * p);
    Vec q = transpose(transposed, p);
    Vec dq = q.times(x.pick(indices(p * p, k -> p * p + k / p)));
    int[] triangle = IntStream.range(0, p * p).filter(k -> k % p >= k / p).toArray();
    double[] a = new double[p * p];
    Arrays.setAll(
        a, k -> k % p == k / p ? diagonal.applyAsInt(k / p, p) : k % p == k / p + 1 ? below : 0);
    return concat(
        Vec.constant(a).minus(transposed.matrixTimes(dq, p)).pick(triangle),
        Vec.constant(identity(p)).minus(transposed.matrixTimes(q, p)).pick(triangle));
  }

  private static double[] eigenStart(int n) {
    int p = EIGEN.indexAtLeast(n);
    double[] start = Arrays.copyOf(identity(p), n);
    Arrays.fill(start, p * p, n, 1);
    return start;
  }

  private static Vec squareRoot(Vec x, double[] entries) {
    int p = SQUARE.indexAtLeast(x.size());
    Vec s = Vec.constant(entries);
    return transpose(s.matrixTimes(s, p).minus(x.matrixTimes(x, p)), p);
  }

  private static Vec sparseRoot(Vec x) {
    return squareOfTridiagonal(x).minus(squareOfTridiagonal(Vec.constant(sines(x.size()))));
  }

  /** Returns the five bands of the square, by rows, from the three bands by rows. */
  private static Vec squareOfTridiagonal(Vec bands) {
    int n = bands.size();
    int p = (n + 2) / 3;
    Vec lower = bands.shift(-1).slice(0, n, 3);
    Vec middle = bands.slice(0, n, 3);
    Vec upper = bands.shift(1).slice(0, n, 3);
    Vec rows =
        Vec.interleave(
            lower.times(lower.shift(-1)),
            lower.times(middle.shift(-1).plus(middle)),
            lower.times(upper.shift(-1)).plus(middle.square()).plus(upper.times(lower.shift(1))),
            upper.times(middle.plus(middle.shift(1))),
            upper.times(upper.shift(1)));
    return rows.pick(
        IntStream.range(0, 5 * p)
            .filter(k -> k / 5 + k % 5 >= 2 && k / 5 + k % 5 < p + 2)
            .toArray());
  }

  private static Vec yatpOne(Vec x) {
    Vec v = matrixPart(x);
    Vec wave = multipliers(x).times(v).times(v.minus(v.sin()).cos());
    return concat(
        v.cube().minus(v.square().times(10)).minus(wave), margins(v.sin().dividedBy(v)).minus(1));
  }

  private static Vec yatpTwo(Vec x) {
    Vec v = matrixPart(x);
    return concat(
        v.minus(multipliers(x).times(v.cos().plus(1))).minus(1), margins(v.plus(v.sin())).minus(1));
  }

  private static Vec matrixPart(Vec x) {
    return x.slice(2 * BORDERED.indexAtLeast(x.size()), x.size());
  }

  /** Returns y + z at the row of each entry of the matrix. */
  private static Vec multipliers(Vec x) {
    int p = BORDERED.indexAtLeast(x.size());
    return x.slice(0, p).plus(x.slice(p, 2 * p)).pick(indices(p * p, k -> k % p));
  }

  /** Returns the row sums, then the column sums, of a matrix stored by columns. */
  private static Vec margins(Vec matrix) {
    int p = (int) Math.sqrt(matrix.size());
    Vec ones = Vec.constant(each(p, i -> 1));
    return concat(ones.matrixTimes(matrix, p), matrix.matrixTimes(ones, p));
  }

  private static double[] borderedStart(int n, double entry) {
    int p = BORDERED.indexAtLeast(n);
    return each(n, i -> i <= 2 * p ? 0 : entry);
  }

  private static double[] rootStart(double[] entries) {
    double[] sines = sines(entries.length);
    return each(entries.length, k -> entries[k - 1] - 0.8 * sines[k - 1]);
  }

  private static double[] sines(int n) {
    return each(n, k -> StrictMath.sin((double) k * k));
  }

  /** Returns the sines with the first entry of the third row set to 0. */
  private static double[] zeroed(int n) {
    double[] entries = sines(n);
    entries[2 * SQUARE.indexAtLeast(n)] = 0;
    return entries;
  }

  private static double[] identity(int p) {
    return each(p * p, k -> (k - 1) % (p + 1) == 0 ? 1 : 0);
  }

  private static Vec transpose(Vec matrix, int p) {
    return matrix.pick(indices(p * p, k -> k % p * p + k / p));
  }

  private static int[] indices(int count, IntUnaryOperator index) {
    return IntStream.range(0, count).map(index).toArray();
  }
}
