package io.lambo.runner.execution.parallel;

import java.io.IOException;
import java.io.Serializable;
import org.apache.hadoop.conf.Configuration;

/** The work on one item, which may be done on an executor and tried more than once. */
@FunctionalInterface
public interface Work<T, R> extends Serializable {
  /** Works on one item, and reaches files with the given Hadoop configuration. */
  R apply(T item, Configuration hadoop) throws IOException;
}
