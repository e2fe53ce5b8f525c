package io.lambo.runner.execution.parallel;

import io.lambo.runner.execution.Cores;
import io.lambo.runner.execution.batch.JavaSerialization;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import scala.Tuple2;

/**
 * Moves the items of an RDD between executors, or to the driver. They travel as bytes, so the
 * session's serializer does not matter.
 */
public final class Transfer {
  /** The parts that were given one key, in no particular order. */
  public record Group<V>(int key, List<V> parts) {}

  private Transfer() {}

  /**
   * Brings the parts with the same key together. Spark does that once, however often the groups are
   * used.
   *
   * @param keys the number of keys, which count from 0
   */
  public static <V extends Serializable> JavaRDD<Group<V>> regroup(
      JavaRDD<Map<Integer, V>> parts, int keys) {
    int cores = Cores.expected(JavaSparkContext.fromSparkContext(parts.context()));
    return regroup(parts, keys, Math.max(cores, parts.getNumPartitions()));
  }

  /** Brings the parts with the same key together, in at most {@code tasks} tasks. */
  public static <V extends Serializable> JavaRDD<Group<V>> regroup(
      JavaRDD<Map<Integer, V>> parts, int keys, int tasks) {
    return parts
        .flatMap(some -> some.entrySet().iterator())
        .mapToPair(part -> new Tuple2<>(part.getKey(), JavaSerialization.toBytes(part.getValue())))
        .groupByKey(Math.max(1, Math.min(keys, tasks)))
        .map(
            group -> {
              List<V> gathered = new ArrayList<>();
              group._2().forEach(bytes -> gathered.add(fromBytes(bytes)));
              return new Group<>(group._1(), gathered);
            });
  }

  /** Brings serialisable items to the driver. The description is for Spark's pages. */
  public static <T> List<T> collect(JavaRDD<T> items, String description) {
    JavaRDD<byte[]> serialised = items.map(item -> JavaSerialization.toBytes((Serializable) item));
    JavaSparkContext spark = JavaSparkContext.fromSparkContext(items.context());
    return JobDescription.during(spark, description, serialised::collect).stream()
        .map(Transfer::<T>fromBytes)
        .toList();
  }

  // Each value is read back as the type that it was written as.
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  static <T> T fromBytes(byte[] bytes) {
    return (T) JavaSerialization.fromBytes(bytes, Serializable.class);
  }
}
