package io.lambo.runner.scoring;

import io.lambo.runner.recording.rows.RunRow;
import java.io.Serializable;
import java.util.function.Supplier;

/** Something that is counted over the table runs, and that executors count in parts. */
public interface RunAggregate<A> extends Serializable {
  /** Makes one that has counted nothing. */
  interface Factory<A> extends Supplier<A>, Serializable {}

  /** Takes a run. */
  void add(RunRow run);

  /** Takes what was counted of later runs. */
  void merge(A other);
}
