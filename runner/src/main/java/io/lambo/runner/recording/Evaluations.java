package io.lambo.runner.recording;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The points at which a run has most recently asked for a value or a gradient. */
final class Evaluations {
  /** About 12 MB. A solver returns or reports a recent point or its best, which the trace keeps. */
  private static final int REMEMBERED = 100_000;

  private final Map<Long, Evaluation> byFingerprint = new LinkedHashMap<>();

  /** Notes a call at a point, and returns what is known there. */
  Evaluation add(long fingerprint) {
    Evaluation evaluation = byFingerprint.computeIfAbsent(fingerprint, Evaluation::new);
    if (byFingerprint.size() > REMEMBERED) {
      byFingerprint.remove(byFingerprint.keySet().iterator().next());
    }
    return evaluation;
  }

  @Nullable Evaluation find(long fingerprint) {
    return byFingerprint.get(fingerprint);
  }
}
