package io.lambo.runner.problems.bbob;

import io.lambo.solver.Objective;
import java.lang.ref.SoftReference;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * One instance of a BBOB function in n variables: f(x) = g(x) + c·f_pen(x) + f_opt, where the least
 * value of g is 0 and f_pen(x) = Σ max(0, |xᵢ| − 5)². An object serves one thread.
 */
public final class BbobFunction implements Objective {
  private static final int MOST_KEPT = 16;

  /** Drawing the rotations can take longer than a run. Large ones yield when memory is short. */
  private static final Map<Instance, SoftReference<Formula>> RECENT =
      Collections.synchronizedMap(
          new LinkedHashMap<>(MOST_KEPT, 0.75f, true) {
            @Override
            protected boolean removeEldestEntry(Map.Entry<Instance, SoftReference<Formula>> entry) {
              return size() > MOST_KEPT;
            }
          });

  private final Formula formula;
  private final double penaltyWeight;
  private final double optimum;
  private final double[] z;
  private final Scratch scratch;

  private BbobFunction(Instance instance) {
    formula = formulaOf(instance);
    penaltyWeight = Definitions.penaltyWeight(instance);
    optimum = optimum(instance.function(), instance.number());
    z = new double[instance.n()];
    scratch = Scratch.of(instance.n());
  }

  /** Returns a function, from 1 to 24, in an instance from 1 on and with at least 2 variables. */
  public static BbobFunction of(Suite suite, int function, int instance, int n) {
    requireFunction(function);
    if (n < 2) {
      throw new IllegalArgumentException("a BBOB function needs at least 2 variables, not " + n);
    }
    return new BbobFunction(new Instance(suite, function, instance, n));
  }

  /**
   * Returns the least value f_opt, which is the same in both suites and at every size. It is a
   * Cauchy variate of scale 100, rounded to two decimals and clipped to ±1000.
   */
  public static double optimum(int function, int instance) {
    requireFunction(function);
    long seed = Instance.seed(function, instance);
    double hundredths = 1e4 * Generator.normals(seed, 1)[0] / Generator.normals(seed + 1, 1)[0];
    return Math.max(-1000, Math.min(1000, Math.floor(hundredths + 0.5) / 100));
  }

  /** Returns the name of a function, such as "Rosenbrock, rotated". */
  public static String title(int function) {
    requireFunction(function);
    return Definitions.TITLES.get(function - 1);
  }

  @Override
  public double value(double[] x) {
    if (x.length != z.length) {
      throw new IllegalArgumentException("x has " + x.length + " entries, not " + z.length);
    }
    for (int i = 0; i < z.length; i++) {
      if (Double.isNaN(x[i])) {
        return Double.NaN;
      }
      z[i] = x[i];
    }
    double penalty = penaltyWeight == 0 ? 0 : penaltyWeight * RawFormulas.penalty(x, 5);
    return formula.at(z, scratch) + penalty + optimum;
  }

  private static Formula formulaOf(Instance instance) {
    SoftReference<Formula> kept = RECENT.get(instance);
    Formula formula = kept == null ? null : kept.get();
    if (formula == null) {
      formula = new Definitions(instance).formula();
      RECENT.put(instance, new SoftReference<>(formula));
    }
    return formula;
  }

  private static void requireFunction(int function) {
    if (function < 1 || function > Suite.FUNCTIONS) {
      throw new IllegalArgumentException(
          "the BBOB functions are 1 to " + Suite.FUNCTIONS + ", not " + function);
    }
  }
}
