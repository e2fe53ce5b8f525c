package io.lambo.runner.execution.parallel;

import io.lambo.runner.execution.Cores;
import io.lambo.runner.execution.batch.JavaSerialization;
import java.io.Serializable;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;

/** Spark's executors, which reach files with the driver's configuration. */
public record SparkWorkers(JavaSparkContext spark, Broadcast<SerializableConfiguration> hadoop)
    implements Workers {
  /** A number of tasks that Spark schedules in under a second. */
  private static final int CHEAP_TASKS = 128;

  public SparkWorkers(JavaSparkContext spark, Configuration hadoop) {
    this(spark, spark.broadcast(new SerializableConfiguration(hadoop)));
  }

  /** Returns some items as an RDD. */
  public <T extends Serializable> JavaRDD<T> share(List<T> items) {
    int tasks = Math.min(items.size(), Math.max(CHEAP_TASKS, 2 * Cores.expected(spark)));
    return spark
        .parallelize(items.stream().map(JavaSerialization::toBytes).toList(), Math.max(1, tasks))
        .map(Transfer::<T>fromBytes);
  }

  /** Opens a cursor for each item, and returns all that the cursors read. */
  public <T, R> JavaRDD<R> read(JavaRDD<T> items, Work<T, Cursor<R>> open) {
    return map(items, open).flatMap(Cursor::iterator);
  }

  /** Applies {@code work} to each item on the executors, with the driver's Hadoop configuration. */
  public <T, R> JavaRDD<R> map(JavaRDD<T> items, Work<T, R> work) {
    Broadcast<SerializableConfiguration> shared = hadoop;
    return items.map(item -> work.apply(item, shared.value().value()));
  }

  @Override
  public <T extends Serializable, R extends Serializable> List<R> map(
      String description, List<T> items, Work<T, R> work) {
    return Transfer.collect(map(share(items), work), description);
  }
}
