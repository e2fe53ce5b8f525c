package io.lambo.runner.problems.sif.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SparseMatrixTest {
  private static final int[] LENGTHS = {1, 2, 11, 12, 13, 1023, 1024, 1025, 1026, 2049};

  @Property(tries = 60, seed = "1")
  void runsGiveWhatAPlainLoopGives(@ForAll long seed) {
    Random random = new Random(seed);
    int[] lengths =
        random.ints(1 + random.nextInt(4), 0, LENGTHS.length).map(k -> LENGTHS[k]).toArray();
    int size = Arrays.stream(lengths).sum();
    int[] rows = new int[size];
    int[] columns = new int[size];
    double[] values = new double[size];
    int k = 0;
    for (int length : lengths) {
      int rowStep = random.nextBoolean() ? 1 : random.nextInt(3) - 1;
      int columnStep = random.nextInt(3) - 1;
      int kind = random.nextInt(3);
      for (int first = k; k < first + length; k++) {
        rows[k] = (rowStep < 0 ? first + length - 1 : first) + rowStep * (k - first);
        columns[k] = (columnStep < 0 ? length - 1 : 0) + columnStep * (k - first);
        values[k] = kind == 0 ? random.nextDouble() : kind;
      }
    }
    double[] x = random.doubles(size).toArray();
    double[][] expected = new double[2][size];
    for (k = 0; k < size; k++) {
      expected[0][rows[k]] += values[k] * x[columns[k]];
      expected[1][columns[k]] += values[k] * x[rows[k]];
    }
    SparseMatrix matrix = SparseMatrix.of(rows, columns, values);
    double[] out = random.doubles(size).toArray();
    matrix.multiply(x, out, new StridedEntries.Scratch());
    assertThat(out).containsExactly(expected[0], within(1e-9));
    matrix.transposed().multiply(x, out, new StridedEntries.Scratch());
    assertThat(out).containsExactly(expected[1], within(1e-9));
  }
}
