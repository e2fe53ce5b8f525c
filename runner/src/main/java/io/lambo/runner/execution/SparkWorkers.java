package io.lambo.runner.execution;

import io.lambo.runner.execution.batch.JavaSerialization;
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
  @SuppressWarnings("unchecked") // Each value is read back as the type that it was written as.
  public <T extends Serializable, R extends Serializable> List<R> map(
      List<T> items, Work<T, R> work) {
    Broadcast<SerializableConfiguration> shared =
        spark.broadcast(new SerializableConfiguration(hadoop));
    int tasks = Math.max(1, Math.min(items.size(), 2 * Cores.expected(spark)));
    List<byte[]> results =
        spark
            .parallelize(items.stream().map(JavaSerialization::toBytes).toList(), tasks)
            .map(
                bytes -> {
                  T item = (T) JavaSerialization.fromBytes(bytes, Serializable.class);
                  return JavaSerialization.toBytes(work.apply(item, shared.value().value()));
                })
            .collect();
    return results.stream()
        .map(bytes -> (R) JavaSerialization.fromBytes(bytes, Serializable.class))
        .toList();
  }
}
