package io.lambo.runner.problems.sif.fortran;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExpressionTest {

  /** Returns the value and the derivative of a text at X. */
  private static double[] at(String text, double x) {
    Graph graph = new Graph();
    Parser.Scope scope =
        new Parser.Scope() {
          @Override
          public Value valueOf(String name) {
            assertThat(name).isEqualTo("X");
            return new Value(graph.input(0), Value.Type.REAL);
          }

          @Override
          public boolean isArray(String name) {
            return false;
          }
        };
    int value = Parser.parse(text, graph, scope).expression();
    int slope = new Derivative(graph).of(new int[] {value}, graph.input(0))[0];
    double[][] out = new double[2][1];
    new Program(graph, 1, new int[] {value, slope}, 1).run(new double[][] {{x}}, out, 0);
    return new double[] {out[0][0], out[1][0]};
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          -X**2                            @ -6.25
          2**3**2                          @ 512
          8-3-2 + 8/4/2                    @ 4
          7/2 - 7/2.0 + (-7)/2             @ -3.5
          2**(-1) + 2.0**-1 + X*-2         @ 5.5
          X**3 + X**2.0 + X**0             @ -8.375
          1.D1 + 1.5e-1 + .5 + 1 0         @ 20.65
          INT(X) + 10*NINT(X) + 100*ANINT(0.5) @ 68
          IDINT(-X)/3 + AINT(-X)/4         @ 0.5
          FLOOR(X) + 10*CEILING(X)         @ -23
          MOD(X,2.0) + MOD(-7,4) + MODULO(-7,4) @ -2.5
          SIGN(3.0,X) + ISIGN(2,-0) + DIM(1.0,X) + DIM(X,1.0) @ 2.5
          MAX(X,-3.0,-1.0) + MIN0(4,2) + MAX1(X,-9.0) + AMIN0(1,2)/2 @ -0.5
          DBLE(1)/2 + FLOAT(1)/4 + DPROD(X,2.0) + HYPOT(3.0,4.0) @ 0.75
          ALOG10(1D3) + DLOG(DEXP(X)) + DSQRT(4D0) + DABS(X) @ 5
          4*DATAN2(1D0,-1D0)/ACOS(-1.0)    @ 3
          ERF(1.0) + 2*ERFC(1.0)           @ 1.1572992070502851
          ERFC_SCALED(1.0) + ERFC_SCALED(-1.0) @ 5.43656365691809
          ERFC_SCALED(-X) + ERFC_SCALED(6.0) + 100*ERFC_SCALED(25.0) @ 2.5585401751258177
          1.LT.2.AND..NOT.X.GE.0           @ 1
          1.EQ.2.OR.X/=X.AND..TRUE.        @ 0
          X<=X .EQV. X>X .NEQV. X==X       @ 1
          MERGE(1,2,X.GT.0)                @ 2
          """)
  void meansWhatFortranMeans(String text, double expected) {
    assertThat(at(text, -2.5)[0]).isCloseTo(expected, within(1e-13));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SQRT(X)",
        "EXP(X)",
        "LOG(X)",
        "LOG10(X)",
        "SIN(X)",
        "COS(X)",
        "TAN(X)",
        "ASIN(X)",
        "ACOS(X)",
        "ATAN(X)",
        "SINH(X)",
        "COSH(X)",
        "TANH(X)",
        "ASINH(X)",
        "ACOSH(X+1)",
        "ATANH(X)",
        "ERF(X)",
        "ERFC_SCALED(9*X)",
        "ERFC(X)",
        "X**X",
        "X**(-3)",
        "(-X)**INT(9*X)",
        "X/(1+X)",
        "ABS(X-1)",
        "SIGN(X,-X)",
        "MOD(5*X*X,X+0.01)",
        "MAX(X,X*X)",
        "MIN(X,X*X)",
        "ATAN2(X,1-X*X)",
        "MERGE(X,-X,X>1)"
      })
  void derivativesAgreeWithDifferences(String text) {
    double differenced = (at(text, 0.4 + 1e-6)[0] - at(text, 0.4 - 1e-6)[0]) / 2e-6;
    assertThat(at(text, 0.4)[1]).isCloseTo(differenced, within(1e-7 * Math.abs(differenced)));
  }

  @Property(tries = 2000, seed = "1")
  void aPowerIsTheJdks(@ForAll long seed) {
    Random random = new Random(seed);
    double a = Math.exp(20 * random.nextGaussian()) * (random.nextInt(4) == 0 ? -1 : 1);
    double b = random.nextBoolean() ? random.nextInt(9) - 4 : 2 * random.nextGaussian();
    double expected = Math.pow(a, b);
    double ours = Operation.POWER.function().applyAsDouble(a, b);
    assertThat(Double.isNaN(ours)).isEqualTo(Double.isNaN(expected));
    assertThat(Math.abs(ours - expected) > (3 + 2 * Math.abs(b)) * Math.ulp(expected))
        .as("%s ** %s", a, b)
        .isFalse();
  }
}
