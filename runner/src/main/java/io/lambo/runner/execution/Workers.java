package io.lambo.runner.execution;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.apache.hadoop.conf.Configuration;

/** Does work on files where the data is, so that traces do not pass through the driver. */
public interface Workers {
  /** The work on one item. It may be tried more than once. */
  @FunctionalInterface
  interface Work<T, R> extends Serializable {
    /** Returns what the driver needs to know. */
    R apply(T item, Configuration hadoop) throws IOException;
  }

  /** Returns the answers in the order of the items. */
  <T extends Serializable, R extends Serializable> List<R> map(List<T> items, Work<T, R> work)
      throws IOException;
}
