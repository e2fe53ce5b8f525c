package io.lambo.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.lambo.solver.autodiff.Autodiff;
import io.lambo.solver.autodiff.Vec;
import io.lambo.solver.internal.algebra.SingularValues;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class LeastSquaresTest {

  @Property(tries = 200, seed = "1")
  void theSingularVectorsAreTheAxesOfTheNormalMatrix(@ForAll long seed) {
    Random random = new Random(seed);
    int n = 1 + random.nextInt(7);
    int m = 1 + random.nextInt(9);
    double[][] columns =
        IntStream.range(0, n)
            .mapToObj(j -> Quadratic.vector(random, m, 1))
            .toArray(double[][]::new);
    double[] b = Quadratic.vector(random, m, 1);
    SingularValues svd =
        new SingularValues(Arrays.stream(columns).map(double[]::clone).toArray(double[][]::new));
    double[][] images = new double[n][m];
    for (int k = 0; k < n; k++) {
      Vectors.combine(svd.vectors()[k], columns, images[k]);
      assertThat(svd.transposeTimes(b)[k]).isCloseTo(Vectors.dot(images[k], b), within(1e-12));
      for (int j = 0; j <= k; j++) {
        assertThat(Vectors.dot(images[j], images[k]))
            .isCloseTo(j == k ? svd.squares()[k] : 0, within(1e-12));
        assertThat(Vectors.dot(svd.vectors()[j], svd.vectors()[k]))
            .isCloseTo(j == k ? 1 : 0, within(1e-12));
      }
    }
  }

  @Property(tries = 50, seed = "2")
  void theJacobianAndTheGaussNewtonProductMatchDifferences(@ForAll long seed) {
    Random random = new Random(seed);
    Fits fit = Fits.random(random);
    int n = fit.start().length;
    Objective.WithJacobian f = (Objective.WithJacobian) Autodiff.sumOfSquares(n, fit.residuals());
    double[] x = random.doubles(n, 0.5, 2).toArray();
    double[] v = Quadratic.vector(random, n, 1);
    double[] image =
        f.residuals(IntStream.range(0, n).mapToDouble(i -> x[i] + 1e-6 * v[i]).toArray()).clone();
    Vectors.combine(
        5e5,
        image,
        -5e5,
        f.residuals(IntStream.range(0, n).mapToDouble(i -> x[i] - 1e-6 * v[i]).toArray()),
        image);
    double[][] rows = new double[image.length][n];
    f.jacobian(x, rows);
    assertThat(Arrays.stream(rows).mapToDouble(row -> Vectors.dot(row, v)).toArray())
        .containsExactly(image, within(1e-6));
    double[] product = new double[n];
    double[] half = new double[n];
    ((Objective.WithGaussNewton) f).gaussNewtonProduct(x, v, product);
    Vectors.combine(image, rows, half);
    assertThat(product).containsExactly(Quadratic.scaled(2, half), within(1e-4));
  }

  /** The normal equations would square a condition number that is already large. */
  @Test
  void anIllConditionedFitKeepsItsDigits() {
    double[][] powers =
        IntStream.rangeClosed(0, 30)
            .mapToObj(
                i -> IntStream.range(0, 8).mapToDouble(k -> Math.pow(1 + i / 30.0, k)).toArray())
            .toArray(double[][]::new);
    double[] y = Arrays.stream(powers).mapToDouble(row -> Arrays.stream(row).sum()).toArray();
    Result result =
        Lambo.minimize(
            Autodiff.sumOfSquares(8, c -> c.multipliedBy(powers).minus(y)), new double[8]);
    assertThat(Arrays.stream(result.x()).boxed())
        .allSatisfy(c -> assertThat(c).isCloseTo(1, within(1e-5)));
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
  }

  @Test
  void aLargeSystemIsSolvedByProducts() {
    int n = 20_000;
    Result result =
        Lambo.minimize(
            Autodiff.sumOfSquares(
                n, x -> x.times(3).plus(x.cube()).minus(x.shift(1)).minus(Vec.constant(2))),
            new double[n]);
    assertThat(result.value()).isLessThan(1e-20);
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
  }

  @Test
  void residualsWhoseNumberChangesAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Lambo.minimize(
                    Objective.ofResiduals(x -> x[0] == 1 ? x : new double[2]), new double[] {1}))
        .withMessage("there were 1 residuals, and now 2");
  }
}
