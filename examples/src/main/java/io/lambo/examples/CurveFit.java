package io.lambo.examples;

import io.lambo.solver.Lambo;
import io.lambo.solver.Objective;
import io.lambo.solver.Result;
import io.lambo.solver.autodiff.Autodiff;

/** Fits the Michaelis-Menten law, rate = V·c/(K + c), by least squares. */
public final class CurveFit {
  /**
   * Substrate in ppm: the cells treated with puromycin in Treloar's 1974 data (Bates and Watts
   * 1988).
   */
  static final double[] CONCENTRATIONS = {
    0.02, 0.02, 0.06, 0.06, 0.11, 0.11, 0.22, 0.22, 0.56, 0.56, 1.10, 1.10
  };

  /** The reaction's initial rate, in counts per minute squared. */
  static final double[] RATES = {76, 47, 97, 107, 123, 139, 159, 152, 191, 201, 207, 200};

  private CurveFit() {}

  /** Fits the law to the data from a guess of V and K, which the result's x holds in that order. */
  public static Result fit(double[] concentrations, double[] rates, double[] guess) {
    Objective squares =
        Autodiff.sumOfSquares(
            2,
            p ->
                p.at(0).times(concentrations).dividedBy(p.at(1).plus(concentrations)).minus(rates));
    return Lambo.minimize(squares, guess);
  }

  /** Fits the puromycin data. */
  public static void main(String[] args) {
    Result result = fit(CONCENTRATIONS, RATES, new double[] {200, 0.1});
    System.out.println(result);
    System.out.println("V = " + result.x()[0] + ", K = " + result.x()[1]);
    System.out.println(result.covariance());
  }
}
