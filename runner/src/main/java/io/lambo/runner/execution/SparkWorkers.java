package io.lambo.runner.execution;

import java.io.Serializable;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;

/**
 * Shares work on files over Spark's executors, which reach them with the driver's configuration.
 */
public record SparkWorkers(JavaSparkContext spark, Configuration hadoop) implements Workers {
  @Override
  public <T extends Serializable, R extends Serializable> List<R> map(
      List<T> items, Work<T, R> work) {
    Broadcast<SerializableConfiguration> shared =
        spark.broadcast(new SerializableConfiguration(hadoop));
    int tasks = Math.max(1, Math.min(items.size(), 2 * Cores.expected(spark)));
    return spark
        .parallelize(items, tasks)
        .map(item -> work.apply(item, shared.value().value()))
        .collect();
  }
}
