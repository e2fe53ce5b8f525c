package io.lambo.examples;

import io.lambo.solver.Lambo;
import io.lambo.solver.Objective;
import io.lambo.solver.Result;
import io.lambo.solver.autodiff.Autodiff;
import io.lambo.solver.autodiff.Vec;
import java.util.Arrays;
import java.util.Random;

/** Logistic regression with an L2 penalty: minimise Σ log(1 + exp(−yᵢ w·aᵢ)) + λ‖w‖²/2. */
public final class LogisticRegression {

  private LogisticRegression() {}

  /** Fits weights to rows of features and labels of −1 or 1. */
  public static Result fit(double[][] features, double[] labels, double lambda) {
    int n = features[0].length;
    Objective loss =
        Autodiff.sum(
            n,
            w ->
                Vec.concat(
                    w.multipliedBy(features).times(labels).times(-1).softplus(),
                    w.square().times(lambda / 2)));
    return Lambo.minimize(loss, new double[n]);
  }

  /** Draws random labels from known weights, and recovers the weights by a fit. */
  public static void main(String[] args) {
    double[] truth = {1.5, -2, 0.5, 0};
    Random random = new Random(1);
    double[][] features = new double[5000][truth.length];
    double[] labels = new double[features.length];
    for (int i = 0; i < features.length; i++) {
      double score = 0;
      for (int j = 0; j < truth.length; j++) {
        features[i][j] = random.nextGaussian();
        score += truth[j] * features[i][j];
      }
      labels[i] = random.nextDouble() < 1 / (1 + Math.exp(-score)) ? 1 : -1;
    }
    Result result = fit(features, labels, 1);
    System.out.println(result);
    System.out.println("fitted " + Arrays.toString(result.x()));
    System.out.println("true   " + Arrays.toString(truth));
  }
}
