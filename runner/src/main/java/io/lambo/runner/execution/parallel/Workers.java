package io.lambo.runner.execution.parallel;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;

/** Does work on files where the data is, so that it does not pass through the driver. */
public interface Workers {
  /** Returns the answers in the order of the items. The description is for Spark's pages. */
  <T extends Serializable, R extends Serializable> List<R> map(
      String description, List<T> items, Work<T, R> work) throws IOException;
}
