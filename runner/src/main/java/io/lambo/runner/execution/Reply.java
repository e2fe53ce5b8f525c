package io.lambo.runner.execution;

import java.io.IOException;
import java.io.Serializable;

/** What became of a batch. */
sealed interface Reply extends Serializable {
  /** Its task ended. */
  record Done(Receipt receipt) implements Reply {}

  /** Its task threw, outside of any run. */
  record Failed(IOException cause) implements Reply {}

  /** Its executor died under it. */
  record Lost() implements Reply {}

  /**
   * Spark gave up on its job, for the loss of too many executors. It may have been among them or
   * not.
   */
  record Dropped() implements Reply {}
}
