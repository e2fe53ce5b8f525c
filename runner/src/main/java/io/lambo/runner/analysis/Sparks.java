package io.lambo.runner.analysis;

import io.lambo.runner.store.Results;
import java.io.IOException;
import org.apache.spark.sql.SparkSession;

/** Starts Spark when it is first needed, or hands over the session that runs already. */
@FunctionalInterface
public interface Sparks {
  /** Returns the session, set up for the size of these results. The caller does not stop it. */
  SparkSession sessionFor(Results results) throws IOException;
}
