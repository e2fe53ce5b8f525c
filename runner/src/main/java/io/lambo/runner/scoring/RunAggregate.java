package io.lambo.runner.scoring;

import io.lambo.runner.recording.rows.RunRow;
import java.io.Serializable;
import java.util.function.Supplier;

/** A count over the table {@code runs}, which executors make in parts and the driver merges. */
public interface RunAggregate<A> extends Serializable {
  /** Creates an empty aggregate. */
  interface Factory<A> extends Supplier<A>, Serializable {}

  /** Counts one run. */
  void add(RunRow run);

  /** Adds the counts of {@code other}, whose runs come after the runs counted here. */
  void merge(A other);
}
