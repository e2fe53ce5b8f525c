package io.lambo.runner.report.runtimes;

import io.lambo.runner.problems.bbob.BbobProblem;
import io.lambo.runner.scoring.RunTimes;
import java.io.Serializable;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * What the figures need of one solver's runs on one function. An executor makes it.
 *
 * @param instances a hash of the instances, which tells whether two solvers ran on the same
 * @param reached for each budget, the share of the pairs of a run and a target that it reached
 * @param restarted the same with simulated restarts
 * @param erts the ERT of each target of the ranking
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record FunctionCurves(
    String solver,
    RunTimes.Function function,
    int instances,
    double longestRun,
    float[] reached,
    float[] restarted,
    double[] erts)
    implements Serializable {
  /** The budgets are n times powers of ten from this exponent on. */
  static final int FIRST_DECADE = -3;

  static final int PER_DECADE = 20;
  static final int BUDGETS = 12 * PER_DECADE + 1;

  /** Over 51 targets and a few functions, so many samples give a share to about a hundredth. */
  private static final int SAMPLES = 200;

  private static final double[] PER_VARIABLE =
      IntStream.range(0, BUDGETS)
          .mapToDouble(k -> BbobProblem.level(k + FIRST_DECADE * PER_DECADE, PER_DECADE))
          .toArray();

  static FunctionCurves of(RunTimes times, int targets, int[] ranked) {
    int n = times.function().n();
    int samples = times.runs() * Math.max(1, SAMPLES / times.runs());
    // The draws are the same for every solver, so that equal runs give equal curves.
    SplittableRandom random = new SplittableRandom(times.function().name().hashCode() + 31L * n);
    long[] reached = new long[BUDGETS + 1];
    long[] restarted = new long[BUDGETS + 1];
    for (int k = 0; k < targets; k++) {
      for (double[] run : times.hits()) {
        reached[place(run[k] / n)]++;
      }
      for (int i = times.successes(k) == 0 ? samples : 0; i < samples; i++) {
        restarted[place(simulated(times, k, i % times.runs(), random) / n)]++;
      }
    }
    return new FunctionCurves(
        times.solver(),
        times.function(),
        times.instances().hashCode(),
        Arrays.stream(times.totals()).max().orElse(0),
        shares(reached, (long) targets * times.runs()),
        shares(restarted, (long) targets * samples),
        Arrays.stream(ranked).mapToDouble(times::ert).toArray());
  }

  /** Returns a budget in calls per variable. */
  static double budget(int place) {
    return PER_VARIABLE[place];
  }

  /** Begins with one run, and follows each failure by a run drawn at random, up to a success. */
  private static double simulated(RunTimes times, int target, int first, SplittableRandom random) {
    double spent = 0;
    int run = first;
    for (; Double.isNaN(times.hits()[run][target]); run = random.nextInt(times.runs())) {
      spent += times.totals()[run];
    }
    return spent + times.hits()[run][target];
  }

  /** Returns the first budget that covers a run time. NaN comes after all. */
  private static int place(double perVariable) {
    int found = Arrays.binarySearch(PER_VARIABLE, perVariable);
    return found < 0 ? -found - 1 : found;
  }

  private static float[] shares(long[] counts, long pairs) {
    Arrays.parallelPrefix(counts, Long::sum);
    float[] shares = new float[BUDGETS];
    for (int i = 0; i < BUDGETS; i++) {
      shares[i] = (float) ((double) counts[i] / pairs);
    }
    return shares;
  }
}
