package io.lambo.runner.problems.logistic;

import io.lambo.runner.errors.BadInput;
import io.lambo.solver.arrays.CsrMatrix;
import java.lang.ref.SoftReference;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/** The data that this JVM has read or made, which all its runs share while there is memory. */
final class DataSets {
  private static final Map<String, SoftReference<CsrMatrix>> KEPT = new HashMap<>();

  private DataSets() {}

  /** Returns the data with this key, and makes them if they are not at hand. */
  static synchronized CsrMatrix get(String key, String title, Supplier<CsrMatrix> maker) {
    SoftReference<CsrMatrix> kept = KEPT.get(key);
    CsrMatrix data = kept == null ? null : kept.get();
    if (data == null) {
      try {
        data = maker.get();
      } catch (OutOfMemoryError e) {
        throw new BadInput(
            title + " does not fit in memory; raise --driver-memory or --executor-memory", e);
      }
      KEPT.put(key, new SoftReference<>(data));
    }
    return data;
  }
}
