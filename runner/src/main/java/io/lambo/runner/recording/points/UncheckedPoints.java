package io.lambo.runner.recording.points;

import io.lambo.runner.recording.rows.CallCounts;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * The latest points of a run that asks for values and never for the constraints. A user's
 * constraints are not called at each of them, so only these few are checked when the run ends.
 */
public final class UncheckedPoints {

  private static final int KEPT = 3;

  private final Deque<Point> latest = new ArrayDeque<>();
  private boolean hasDropped;
  private boolean hasAsked;

  /** A point, with what had been spent there. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Point(double[] x, Evaluation evaluation, CallCounts counts, double seconds) {}

  public void add(double[] x, Evaluation evaluation, CallCounts counts, double seconds) {
    if (!hasAsked) {
      latest.add(new Point(x.clone(), evaluation, counts, seconds));
    }
    if (latest.size() > KEPT) {
      latest.remove();
      hasDropped = true;
    }
  }

  /** Hears that the solver does ask for the constraints. */
  public void clear() {
    hasAsked = true;
    hasDropped = false;
    latest.clear();
  }

  /** Returns the points in order, once. */
  public List<Point> take() {
    List<Point> points = List.copyOf(latest);
    latest.clear();
    return points;
  }

  /** Returns what the run's message must add. */
  public String remark() {
    return hasDropped
        ? "; it never asked for the constraints, so only its last " + KEPT + " points are scored"
        : "";
  }
}
