package io.lambo.runner.grid.feasibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lambo.solver.Bounds;
import io.lambo.solver.arrays.CsrMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FeasibilityTest {
  private static final double NONE = Double.POSITIVE_INFINITY;

  @ParameterizedTest
  @CsvSource({
    "1e-10, 0, 7",
    "2e-10, 0, 7.00001",
    "0.1, 0, 10006.99999",
    "0.11, 0, Infinity",
    "1e-7, 1000, 7",
    "2000, 1000, 200000006.99",
    "2001, 1000, Infinity",
    "0.01, 1e12, 7",
    "0.02, 1e12, 1007",
    "NaN, 0, Infinity"
  })
  void theMeritIsOptiProfilers(double violation, double atStart, double merit) {
    assertThat(Merit.of(7, violation, atStart)).isCloseTo(merit, within(1e-7));
  }

  @Property(tries = 100, seed = "1")
  void aPointJoinsTheFrontUnlessAnEarlierOneIsAsGoodInBoth(@ForAll long seed) {
    Random random = new Random(seed);
    ParetoFront front = new ParetoFront();
    List<int[]> earlier = new ArrayList<>();
    for (int k = 0; k < 60; k++) {
      int[] point = {random.nextInt(12), random.nextInt(12)};
      assertThat(front.add(point[0], point[1]))
          .isEqualTo(
              earlier.stream().noneMatch(each -> each[0] <= point[0] && each[1] <= point[1]));
      earlier.add(point);
    }
  }

  @Test
  void aSlopeTowardABoundCountsByTheRoomThatIsLeft() {
    Bounds bounds = Bounds.of(1, 0, NONE);
    assertThat(Stationarity.USUAL.withBounds(new double[] {0}, new double[] {5}, bounds)).isZero();
    assertThat(Stationarity.USUAL.withBounds(new double[] {0}, new double[] {-5}, bounds))
        .isEqualTo(5);
    assertThat(Stationarity.USUAL.withBounds(new double[] {0.25}, new double[] {8}, bounds))
        .isEqualTo(2);
    assertThat(Stationarity.USUAL.withBounds(new double[] {9}, new double[] {8}, bounds))
        .isEqualTo(8);
  }

  /** Row 0 is an equality, rows 1 to 4 are active at 0 from above, and the rest have some room. */
  @Property(tries = 100, seed = "1")
  void theKktResidualIsZeroJustWhereMultipliersOfTheRightSignExist(@ForAll long seed) {
    Random random = new Random(seed);
    int n = 8;
    double[][] rows = new double[7][];
    Arrays.setAll(rows, i -> random.doubles(n, -1, 1).toArray());
    CsrMatrix jacobian = CsrMatrix.ofRows(n, rows);
    double[] values = {0, 0, 0, 0, 0, 0.5, 3};
    Bounds limits = Bounds.of(new double[7], new double[] {0, NONE, NONE, NONE, NONE, NONE, NONE});
    double[] multipliers = {-3, 1, 100, 0, 0.01, 0, 0};
    DoubleSupplier residual =
        () ->
            Stationarity.USUAL.withConstraints(
                new double[n],
                jacobian.transposeTimes(multipliers),
                Bounds.none(n),
                values,
                jacobian,
                limits);
    assertThat(residual.getAsDouble()).isLessThan(1e-8);
    multipliers[1] = -1;
    assertThat(residual.getAsDouble()).isGreaterThan(1e-2);
  }
}
