package io.lambo.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.lambo.solver.arrays.CsrMatrix;
import io.lambo.solver.autodiff.Autodiff;
import io.lambo.solver.autodiff.Vec;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ConstraintsTest {
  private static final double[] X = {0.5, 2, -3};

  private static Constraints mixed() {
    return Autodiff.constraints(
        3,
        x ->
            Vec.concat(
                x.sum(), x.at(0).times(x.at(1)), x.at(2).times(Vec.constant(4)), x.at(2).square()),
        Bounds.of(4, 0, 1));
  }

  @Test
  void aFormulaGivesItsJacobianSecondDerivativesAndLinearRows() {
    Constraints constraints = mixed();
    VectorFunction.WithHessians c = (VectorFunction.WithHessians) constraints.function();
    assertThat(IntStream.range(0, 4).filter(constraints.linear())).containsExactly(0, 2);
    assertThat(constraints.violation(X)).isEqualTo(12);
    CsrMatrix jacobian = c.jacobian(X);
    assertThat(jacobian.columns()).containsExactly(0, 1, 2, 0, 1, 2, 2);
    assertThat(jacobian.values()).containsExactly(1, 1, 1, 2, 0.5, 4, -6);
    assertThat(c.jacobian(new double[3]).columns()).containsExactly(jacobian.columns());
    double[] product = new double[3];
    c.hessianProduct(X, new double[] {9, 2, 9, 5}, new double[] {1, 10, 100}, product);
    assertThat(product).containsExactly(new double[] {20, 2, 1000}, within(1e-12));
  }

  @Test
  void theCheckNamesAWrongEntryOfAJacobian() {
    VectorFunction.WithJacobian right = (VectorFunction.WithJacobian) mixed().function();
    VectorFunction.WithJacobian wrong =
        new VectorFunction.WithJacobian() {
          @Override
          public double[] values(double[] x) {
            return right.values(x);
          }

          @Override
          public CsrMatrix jacobian(double[] x) {
            CsrMatrix jacobian = right.jacobian(x);
            jacobian.values()[jacobian.indexOf(1, 0)] *= 1.001;
            return jacobian;
          }
        };
    assertThat(JacobianCheck.worstEntry(right, X).agrees()).isTrue();
    DerivativeCheck.Entry worst = JacobianCheck.worstEntry(wrong, X);
    assertThat(worst.agrees() + " " + worst.row() + " " + worst.column()).isEqualTo("false 1 0");
  }

  @Test
  void boundsClipMeasureAndRefuse() {
    double none = Double.POSITIVE_INFINITY;
    Bounds bounds = Bounds.of(new double[] {1, -none, -none}, new double[] {2, 0, none});
    double[] x = X.clone();
    assertThat(bounds.violation(x)).isEqualTo(2);
    bounds.clip(x);
    assertThat(x).containsExactly(1, 0, -3);
    assertThat(bounds.violation(new double[] {1, 0, Double.NaN})).isInfinite();
    assertThat(Bounds.of(3, -none, none).isNone()).isTrue();
    for (double lower : new double[] {3, Double.NaN}) {
      assertThatThrownBy(() -> Bounds.of(new double[] {0, lower}, new double[] {1, 2}))
          .hasMessageContaining("index 1");
    }
    assertThatThrownBy(() -> Autodiff.constraints(3, y -> y, Bounds.none(2)))
        .hasMessageContaining("3 entries");
  }
}
