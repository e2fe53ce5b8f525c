package io.lambo.runner.recording.points;

/**
 * Says at which of its batches a run is scored. Each scoring takes a pass over all the samples, so
 * they grow apart geometrically. They fall at the same epochs for every solver.
 */
public final class BatchSchedule {
  /** A target is then seen at most 12% of the epochs after it was met. */
  private static final double PER_DECADE = 20;

  private double next;

  public boolean isDue(double epochs) {
    return epochs >= next;
  }

  /** Hears that a point was scored, and moves on to the next mark. */
  public void pass(double epochs) {
    next = StrictMath.pow(10, (Math.floor(PER_DECADE * StrictMath.log10(epochs)) + 1) / PER_DECADE);
  }
}
