package io.lambo.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lambo.solver.Result;
import io.lambo.solver.Status;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.ParametricUnivariateFunction;
import org.apache.commons.math3.fitting.SimpleCurveFitter;
import org.apache.commons.math3.fitting.WeightedObservedPoints;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;

class FitsTest {

  @Test
  void logisticRegressionMatchesNewtonsMethodWithHandWrittenDerivatives() {
    Random random = new Random(2);
    double[][] features = new double[400][];
    Arrays.setAll(features, i -> DoubleStream.generate(random::nextGaussian).limit(12).toArray());
    double[] labels =
        Arrays.stream(features)
            .mapToDouble(row -> Math.signum(row[0] - 2 * row[1] + random.nextGaussian()))
            .toArray();
    RealVector w = new ArrayRealVector(12);
    for (int step = 0; step < 30; step++) {
      RealVector gradient = w.mapMultiply(0.5);
      RealMatrix hessian = MatrixUtils.createRealIdentityMatrix(12).scalarMultiply(0.5);
      for (int i = 0; i < labels.length; i++) {
        RealVector row = new ArrayRealVector(features[i]);
        double p = 1 / (1 + Math.exp(-row.dotProduct(w)));
        gradient = gradient.add(row.mapMultiply(p - (labels[i] + 1) / 2));
        hessian = hessian.add(row.outerProduct(row).scalarMultiply(p * (1 - p)));
      }
      w = w.subtract(new LUDecomposition(hessian).getSolver().solve(gradient));
    }

    Result result = LogisticRegression.fit(features, labels, 0.5);
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.x()).containsExactly(w.toArray(), within(1e-6));
  }

  @Test
  void theCurveFitMatchesLevenbergMarquardt() {
    ParametricUnivariateFunction law =
        new ParametricUnivariateFunction() {
          @Override
          public double value(double c, double... p) {
            return p[0] * c / (p[1] + c);
          }

          @Override
          public double[] gradient(double c, double... p) {
            return new double[] {c / (p[1] + c), -value(c, p) / (p[1] + c)};
          }
        };
    WeightedObservedPoints points = new WeightedObservedPoints();
    IntStream.range(0, CurveFit.RATES.length)
        .forEach(i -> points.add(CurveFit.CONCENTRATIONS[i], CurveFit.RATES[i]));
    double[] guess = {200, 0.1};
    double[] expected = SimpleCurveFitter.create(law, guess).fit(points.toList());

    Result result = CurveFit.fit(CurveFit.CONCENTRATIONS, CurveFit.RATES, guess);
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.x()[0]).isCloseTo(expected[0], withinPercentage(1e-3));
    assertThat(result.x()[1]).isCloseTo(expected[1], withinPercentage(1e-3));
  }
}
