package io.lambo.runner.execution;

import java.lang.reflect.Field;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.SparkEnv;
import org.apache.spark.executor.CoarseGrainedExecutorBackend;
import org.apache.spark.executor.ExecutorBackend;

/** Tells a task whether its executor is being decommissioned. Spark has no public way to ask. */
final class Decommissioning {
  /** The executor's own flag, in Spark 3.5 and 4. Scala may put a prefix before its name. */
  private static final Optional<Field> FLAG =
      Stream.of(CoarseGrainedExecutorBackend.class.getDeclaredFields())
          .filter(field -> field.getName().endsWith("decommissioned"))
          .filter(field -> field.getType() == boolean.class && field.trySetAccessible())
          .findAny();

  private Decommissioning() {}

  /**
   * Whether this executor is being decommissioned. It is false in local mode, and on a Spark that
   * has no such flag.
   */
  static boolean hasBegun() {
    scala.Option<ExecutorBackend> backend = SparkEnv.get().executorBackend();
    try {
      return FLAG.isPresent()
          && backend.isDefined()
          && backend.get() instanceof CoarseGrainedExecutorBackend executor
          && FLAG.get().getBoolean(executor);
    } catch (IllegalAccessException e) {
      throw new LinkageError("the flag was made accessible", e);
    }
  }
}
