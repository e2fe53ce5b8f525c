package io.lambo.runner.recording.points;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The points at which a run has most recently asked for a value or a gradient. */
public final class Evaluations {
  /**
   * The points to remember, in about 15 MB. A solver returns or reports a recent point or its best,
   * which the trace keeps.
   */
  static final int REMEMBERED = 100_000;

  private final Map<Long, Evaluation> byFingerprint = new LinkedHashMap<>();

  private long forgotten;
  private double[] lastPoint = {};
  private long lastFingerprint = Evaluation.fingerprint(lastPoint);

  /** Solvers often ask about one point several times in a row, and comparing beats hashing. */
  public long fingerprint(double[] x) {
    if (!Arrays.equals(x, lastPoint)) {
      lastPoint = lastPoint.length == x.length ? lastPoint : new double[x.length];
      System.arraycopy(x, 0, lastPoint, 0, x.length);
      lastFingerprint = Evaluation.fingerprint(x);
    }
    return lastFingerprint;
  }

  /** Notes a call at a point, and returns what is known there. */
  public Evaluation add(long fingerprint) {
    Evaluation evaluation = byFingerprint.computeIfAbsent(fingerprint, Evaluation::new);
    if (byFingerprint.size() > REMEMBERED) {
      byFingerprint.remove(byFingerprint.keySet().iterator().next());
      forgotten++;
    }
    return evaluation;
  }

  /** Returns the number of points so far. One that was forgotten counts again. */
  public long distinct() {
    return forgotten + byFingerprint.size();
  }

  public @Nullable Evaluation find(long fingerprint) {
    return byFingerprint.get(fingerprint);
  }
}
