package io.lambo.runner.problems.bbob;

import static io.lambo.runner.problems.bbob.Transformations.permutation;

import java.util.Arrays;

/**
 * What COCO draws for one instance of a function in n variables. The suites differ in the size of a
 * block, which is n in bbob, and so the large-scale rules cover both.
 */
record Instance(Suite suite, int function, int number, int n) {
  /** The seeds of the rotations, their blocks and their permutations are this far apart. */
  private static final long STRIDE = 1_000_000;

  /** Returns the first seed. Functions 4 and 18 are variants of 3 and 17, and share theirs. */
  static long seed(int function, int number) {
    if (number < 1) {
      throw new IllegalArgumentException("BBOB instances start at 1, not at " + number);
    }
    return (function == 4 || function == 18 ? function - 1 : function) + 10_000L * number;
  }

  long seed() {
    return seed(function, number);
  }

  int blockSize() {
    return suite.blockSize(n);
  }

  /** Returns the number of blocks, and of special axes in the discus, the cigar and the ridge. */
  int blocks() {
    return (n - 1) / blockSize() + 1;
  }

  /**
   * Returns x_opt, where the function is least. Functions 19 and, in bbob, 9 are not shifted and
   * have no use for it.
   */
  double[] xOpt() {
    double[] u = Generator.uniforms(function == 12 ? seed() + STRIDE : seed(), n);
    double[] x = function == 24 ? Generator.normals(seed(), n) : u;
    Arrays.setAll(
        x,
        i ->
            switch (function) {
              case 4 -> i % 2 == 0 ? Math.abs(onGrid(u[i])) : onGrid(u[i]);
              case 5 -> Math.copySign(5, onGrid(u[i]));
              case 8, 9 -> 0.75 * onGrid(u[i]);
              case 20 -> Math.copySign(RawFormulas.SCHWEFEL_ARGUMENT / 2, u[i] - 0.5);
              case 21, 22 -> 0.8 * Peaks.coordinate(function, u[i]);
              case 24 -> Math.copySign(RawFormulas.FIRST_FUNNEL / 2, x[i]);
              default -> onGrid(u[i]);
            });
    return x;
  }

  /** Returns the rotation R, with the k-th and the next permutation around its blocks. */
  Transformation r(int k) {
    return permuted(rotation(seed() + STRIDE), k);
  }

  /** Returns the rotation Q, with the k-th and the next permutation around its blocks. */
  Transformation q(int k) {
    return permuted(unpermutedQ(), k);
  }

  Transformation unpermutedQ() {
    return rotation(seed());
  }

  /** Returns a product of linear transformations, as one matrix if its factors are dense. */
  Transformation fused(Transformation linear) {
    return blocks() == 1 ? BlockMatrix.of(linear, n) : linear;
  }

  private BlockMatrix rotation(long seed) {
    int size = blockSize();
    double[][][] blocks = new double[blocks()][][];
    Arrays.setAll(
        blocks, b -> Generator.orthogonalColumns(seed + b * STRIDE, Math.min(size, n - b * size)));
    return new BlockMatrix(blocks);
  }

  private Transformation permuted(Transformation rotation, int k) {
    if (blocks() == 1) {
      return rotation;
    }
    return permutation(Generator.truncatedSwaps(seed() + k * STRIDE, n))
        .then(rotation)
        .then(permutation(Generator.truncatedSwaps(seed() + (k + 1) * STRIDE, n)));
  }

  /** Maps a uniform number to one of 10,000 points in [−4, 4). Each has a sign, so none is 0. */
  private static double onGrid(double uniform) {
    double x = 8 * Math.floor(1e4 * uniform) / 1e4 - 4;
    return x == 0 ? -1e-5 : x;
  }
}
