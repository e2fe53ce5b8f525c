package io.lambo.runner.execution.batch;

import java.io.IOException;
import java.io.Serializable;

/** What became of a batch. */
public sealed interface TaskResult extends Serializable {
  /** Its task ended. */
  record Done(TaskOutput output) implements TaskResult {}

  /** Its task threw, outside of any run. */
  record Failed(IOException cause) implements TaskResult {}

  /** Its executor died under it. */
  record Lost() implements TaskResult {}

  /**
   * Spark gave up on its job, for the loss of too many executors. It may have been among them or
   * not.
   */
  record Dropped() implements TaskResult {}
}
