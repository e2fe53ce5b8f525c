package io.lambo.runner.execution.batch;

import java.io.IOException;
import java.io.Serializable;

/** What became of a batch. */
public sealed interface TaskResult extends Serializable {
  /** The batch's task finished, though it may have handed some runs back. */
  record Done(TaskOutput output) implements TaskResult {}

  /** The batch's task threw, outside of any run. */
  record Failed(IOException cause) implements TaskResult {}

  /**
   * An earlier attempt at the batch's task was lost. Spark's listeners hear why.
   *
   * @param task Spark's id for the attempt that says so
   */
  record Lost(long task) implements TaskResult {}

  /**
   * The batch has no result, and nothing says why. Spark gave up on its job for the loss of too
   * many executors, or dropped the event that told of its loss.
   */
  record Dropped() implements TaskResult {}
}
