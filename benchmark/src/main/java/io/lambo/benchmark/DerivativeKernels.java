package io.lambo.benchmark;

import io.lambo.solver.Objective;
import io.lambo.solver.Problem;
import io.lambo.solver.autodiff.Autodiff;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** JMH: derivatives by automatic differentiation and by hand. */
@State(Scope.Thread)
public class DerivativeKernels {
  @Param({"ROSENBR", "BRATU2D", "MSQRTA"})
  public String problem = "";

  @Param({"medium", "large"})
  public String size = "";

  @Param({"true", "false"})
  public boolean ours;

  private Objective.WithHessian objective = ByHand.of("ROSENBR", 2);
  private double[][] points = {};
  private double[] out = {};
  private int turn;

  /** Builds both versions, and refuses to time them unless they agree. */
  @Setup
  public void setUp() {
    Problem formula = Benchmarks.catalog().problem(problem);
    int n = size.equals("medium") ? formula.mediumSize() : formula.largeSize();
    Random random = new Random(1);
    points = new double[2][];
    Arrays.setAll(
        points,
        k -> Arrays.stream(formula.start(n)).map(x -> x + 0.1 * random.nextGaussian()).toArray());
    out = new double[n];
    Objective.WithHessian automatic = Autodiff.sumOfSquares(n, formula::residuals);
    Objective.WithHessian byHand = ByHand.of(problem, n);
    double[] expected = everything(byHand);
    double[] gap = everything(automatic);
    Vectors.add(-1, expected, gap);
    if (!(Vectors.norm(gap) <= 1e-12 * Vectors.norm(expected))) {
      throw new IllegalStateException("the two versions of " + problem + " disagree");
    }
    objective = ours ? automatic : byHand;
  }

  /**
   * Times a value and a gradient. The point changes with each call, so that nothing is answered
   * from a cache.
   */
  @Benchmark
  public double valueAndGradient() {
    turn = 1 - turn;
    double value = objective.value(points[turn]);
    objective.gradient(points[turn], out);
    return value + out[0];
  }

  /** Times a Hessian product at a fixed point, as within an iteration. */
  @Benchmark
  public double hessianProduct() {
    objective.hessianProduct(points[0], points[1], out);
    return out[0];
  }

  private double[] everything(Objective.WithHessian f) {
    double value = f.value(points[0]);
    f.gradient(points[0], out);
    double[] product = new double[out.length];
    f.hessianProduct(points[0], points[1], product);
    return Stream.of(new double[] {value}, out, product).flatMapToDouble(Arrays::stream).toArray();
  }
}
