package io.lambo.solver.arrays;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CsrMatrixTest {
  @Property(tries = 100, seed = "1")
  void entriesInAnyOrderGiveTheProductsOfTheDenseMatrix(@ForAll long seed) {
    Random random = new Random(seed);
    int m = random.nextInt(1, 7);
    int n = random.nextInt(1, 7);
    double[] v = random.ints(n, -9, 9).asDoubleStream().toArray();
    double[] w = random.ints(m, -9, 9).asDoubleStream().toArray();
    double[] right = new double[m];
    double[] left = new double[n];
    CsrMatrix.Builder builder = new CsrMatrix.Builder(m, n);
    for (int k = random.nextInt(40); k > 0; k--) {
      int i = random.nextInt(m);
      int j = random.nextInt(n);
      int value = random.nextInt(-9, 9);
      builder.add(i, j, value);
      right[i] += value * v[j];
      left[j] += value * w[i];
    }
    CsrMatrix matrix = builder.build();
    assertThat(matrix.times(v)).containsExactly(right);
    assertThat(matrix.transposeTimes(w)).containsExactly(left);
    for (int i = 0; i < m; i++) {
      assertThat(
              Arrays.copyOfRange(
                  matrix.columns(), matrix.rowStarts()[i], matrix.rowStarts()[i + 1]))
          .isSorted()
          .doesNotHaveDuplicates();
    }
  }

  @Test
  void anEntryOutsideIsRefused() {
    assertThatThrownBy(() -> new CsrMatrix.Builder(2, 3).add(2, 0, 1))
        .hasMessage("(2, 0) is outside a matrix of 2 by 3");
  }
}
