package io.lambo.solver.internal.algebra;

import static io.lambo.solver.Quadratic.dot;
import static io.lambo.solver.Quadratic.plus;
import static io.lambo.solver.Quadratic.scaled;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lambo.solver.Quadratic;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class AlgebraTest {

  @Property(tries = 300, seed = "1")
  void eigenvectorsAreOrthonormalAndSatisfyTheirEquation(@ForAll long seed) {
    Random random = new Random(seed);
    int n = 1 + random.nextInt(12);
    Quadratic matrix = Quadratic.random(random, n, false);
    // Zeroed rows give repeated eigenvalues and a matrix that splits.
    for (int k = random.nextInt(3); k > 0; k--) {
      int i = random.nextInt(n);
      Arrays.fill(matrix.h()[i], 0);
      Arrays.stream(matrix.h()).forEach(row -> row[i] = 0);
    }
    Spectrum spectrum = Spectrum.of(matrix.h());
    double size = Vectors.maxNorm(spectrum.values());
    for (int i = 0; i < n; i++) {
      double[] unit = new double[n];
      unit[i] = 1;
      double[] v = spectrum.fromEigenbasis(unit);
      assertThat(matrix.times(v))
          .containsExactly(scaled(spectrum.values()[i], v), within(1e-13 * size));
      assertThat(spectrum.toEigenbasis(v)).containsExactly(unit, within(1e-13));
    }
  }

  @Property(tries = 200, seed = "2")
  void aLeastSquaresResidualIsOrthogonalToEveryColumn(@ForAll long seed) {
    Random random = new Random(seed);
    double[] first = Quadratic.vector(random, 5, 1);
    double[][] columns = {
      first,
      random.nextBoolean() ? scaled(3, first) : Quadratic.vector(random, 5, 1),
      Quadratic.vector(random, 5, 1)
    };
    double[] residual = Quadratic.vector(random, 5, 1);
    double[] c = LeastSquares.fit(columns, residual);
    for (int j = 0; j < 3; j++) {
      residual = plus(residual, -c[j], columns[j]);
    }
    for (double[] column : columns) {
      assertThat(dot(column, residual)).isCloseTo(0, within(1e-11));
    }
  }

  @Property(tries = 100, seed = "3")
  void sumsMatchPlainLoopsAtEveryLength(@ForAll long seed) {
    Random random = new Random(seed);
    int n = 1 + random.nextInt(300);
    double[] a = Quadratic.vector(random, n, 1);
    double[] b = Quadratic.vector(random, n, 1);
    assertThat(Vectors.dot(a, b)).isCloseTo(dot(a, b), within(1e-12));
    assertThat(Vectors.sum(a, 1, n)).isCloseTo(Arrays.stream(a, 1, n).sum(), within(1e-12));
  }

  @Test
  void normsSurviveOverflowAndUnderflow() {
    assertThat(Vectors.norm(new double[] {3e200, 4e200})).isCloseTo(5e200, withinPercentage(1e-12));
    assertThat(Vectors.norm(new double[] {3e-200, 4e-200}))
        .isCloseTo(5e-200, withinPercentage(1e-12));
    assertThat(Vectors.norm(new double[] {0, Double.NaN})).isNaN();
  }
}
