package io.lambo.runner.execution;

import java.util.function.Consumer;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Tells how many cores to plan tasks for. Spark itself counts only the executors that have
 * registered.
 */
public final class Cores {
  private static final long POLL_MILLIS = 100;
  private static final long SETTLING_MILLIS = 4_000;
  private static final long PATIENCE_MILLIS = 60_000;

  private Cores() {}

  /** Returns the number of cores that are registered, or the number requested if that is larger. */
  public static int expected(JavaSparkContext spark) {
    return Math.max(spark.defaultParallelism(), asked(spark.getConf()));
  }

  /**
   * Returns {@link #expected} once the first executor has registered, or at once in local mode and
   * with dynamic allocation. If no number of cores was requested, waits until executors stop
   * arriving.
   */
  static int await(JavaSparkContext spark, Consumer<String> notes) throws InterruptedException {
    SparkConf conf = spark.getConf();
    if (spark.isLocal() || isDynamic(conf)) {
      return expected(spark);
    }
    long settling = asked(conf) > 0 ? 0 : SETTLING_MILLIS;
    int seen = 0;
    for (long still = 0; !spark.sc().isStopped(); still += POLL_MILLIS) {
      // The driver is listed too.
      int executors = spark.sc().statusTracker().getExecutorInfos().length - 1;
      if (executors > seen) {
        seen = executors;
        still = 0;
      }
      if (seen > 0 && still >= settling) {
        break;
      } else if (still == PATIENCE_MILLIS) {
        notes.accept(
            "Still waiting for an executor. The cluster may be full, or unable to start one of this"
                + " size; its own pages say which.");
      }
      Thread.sleep(POLL_MILLIS);
    }
    return expected(spark);
  }

  /** Returns the number of cores that Spark's settings request, or 0 if they do not say. */
  static int asked(SparkConf conf) {
    String master = conf.get("spark.master");
    if (master.startsWith("local") || conf.contains("spark.default.parallelism")) {
      return conf.getInt("spark.default.parallelism", 0);
    }
    if (master.startsWith("spark://") && !isDynamic(conf)) {
      return conf.getInt("spark.cores.max", 0);
    }
    long executors =
        isDynamic(conf)
            ? conf.getInt("spark.dynamicAllocation.maxExecutors", 0)
            : conf.getInt("spark.executor.instances", 0);
    // Some clusters write "no limit" as a huge number.
    long cores = executors * conf.getInt("spark.executor.cores", 1);
    return cores > 5_000 && isDynamic(conf) ? 0 : (int) cores;
  }

  private static boolean isDynamic(SparkConf conf) {
    return conf.getBoolean("spark.dynamicAllocation.enabled", false);
  }
}
