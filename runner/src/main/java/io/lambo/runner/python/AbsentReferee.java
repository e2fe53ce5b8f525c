package io.lambo.runner.python;

import io.lambo.runner.grid.EpochLimit;
import io.lambo.solver.Call;
import io.lambo.solver.Referee;
import io.lambo.solver.Trial;
import org.jspecify.annotations.Nullable;

/** The referee for calls of an objective that belong to no run. It records nothing. */
record AbsentReferee(long budget) implements Referee {
  @Override
  public long valueLimit() {
    return budget;
  }

  @Override
  public long callLimit() {
    return budget;
  }

  @Override
  public double epochLimit() {
    return EpochLimit.AUTO.on(true);
  }

  @Override
  public void onBatch(Call call, double[] x) {}

  @Override
  public void begin(Run run) {}

  @Override
  public void onValue(Call call, double[] x, double value) {}

  @Override
  public void beforeConstraints(double[] x) {}

  @Override
  public void onConstraints(double[] x) {}

  @Override
  public void onDerivative(Call call, double[] x, double @Nullable [] gradient) {}

  @Override
  public void onProduct(Call call) {}

  @Override
  public void onMetric(String name, double value) {}

  @Override
  public void onReport(int iteration, double[] x, @Nullable Trial trial) {}

  @Override
  public void onAnswer(double[] x) {}
}
