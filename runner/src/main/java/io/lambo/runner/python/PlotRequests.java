package io.lambo.runner.python;

import io.lambo.runner.Results;
import io.lambo.runner.report.Plots;

/** The figures behind Python's {@code results.plot}, as JSON. */
public final class PlotRequests {
  private PlotRequests() {}

  public static String profile(Results results, boolean isData, double tau) {
    return results.plot(plots -> plots.profile(isData, tau));
  }

  public static String convergence(Results results, int replicate) {
    return results.plot(plots -> plots.convergence(replicate));
  }

  /** Returns the key of the setting that gives τ: tolerances or targets. */
  public static String settingOfTau(Results results) {
    return results.plot(Plots::settingOfTau);
  }
}
