package io.lambo.runner.execution.parallel;

import io.lambo.runner.text.Words;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaSparkContext;

/** Names jobs on Spark's pages and in its event log. */
public final class JobDescription {
  private static final String PROPERTY = "spark.job.description";

  private JobDescription() {}

  /** Returns "Scoring: 6,080 runs". */
  public static String of(String stage, long runs) {
    return stage + ": " + Words.count(runs, "run");
  }

  /** Describes the jobs that an action starts on this thread, which may be a user's own. */
  public static <T> T during(JavaSparkContext spark, String description, Supplier<T> action) {
    String before = spark.getLocalProperty(PROPERTY);
    spark.setLocalProperty(PROPERTY, description);
    try {
      return action.get();
    } finally {
      spark.setLocalProperty(PROPERTY, before);
    }
  }
}
