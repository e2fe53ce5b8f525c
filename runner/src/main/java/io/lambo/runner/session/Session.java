package io.lambo.runner.session;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.files.Folder;
import io.lambo.runner.parallel.Partitioned;
import io.lambo.runner.parallel.SparkWorkers;
import io.lambo.runner.parallel.Workers;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;

/** Where lambo gets Spark and Hadoop from: a command that starts them, or a user's own program. */
public interface Session {
  /** Returns Hadoop's settings, with all that Spark adds to them. */
  Configuration hadoop();

  /** Returns the session in which the user gets tables. lambo changes nothing in it. */
  SparkSession spark();

  /**
   * Returns a session on the same executors, in which lambo may define views and change settings.
   */
  SparkSession forScoring();

  /** Whether this JVM was started for lambo, which may then tune it and install shutdown hooks. */
  boolean ownsJvm();

  /** Whether Spark is running, so that work can go to it at no great cost. */
  default boolean hasStarted() {
    return true;
  }

  /** Whether the runs are made inside this JVM. */
  default boolean isLocal() {
    return context().isLocal();
  }

  /** Tunes the JVM for scoring tables of these sizes, if lambo may. Returns what undoes that. */
  default Runnable tuneForScoring(long traceBytes, long runBytes) {
    return () -> {};
  }

  /** Returns Spark's context. */
  default JavaSparkContext context() {
    return JavaSparkContext.fromSparkContext(spark().sparkContext());
  }

  /** Resolves a path as Spark would: without a scheme, it is on Hadoop's default file system. */
  default Folder folder(String location) throws IOException {
    Folder folder = Folder.of(location, hadoop());
    if (Deployment.hasRemoteDriver() && folder.isLocal() && !location.matches("(file:)?/.*")) {
      throw new BadInput(
          "in cluster deploy mode '"
              + location
              + "' would lie in the driver's scratch folder; give an absolute path or a URI");
    }
    return folder;
  }

  /** Returns the executors, if Spark is running. */
  default Optional<Workers> startedWorkers() {
    return hasStarted() ? Optional.of(workers()) : Optional.empty();
  }

  /** Returns the executors as workers. Spark is not needed until they first get work. */
  default Workers workers() {
    return new Workers() {
      @Override
      public <T extends Serializable> Partitioned<T> share(List<T> items) {
        return new SparkWorkers(context(), hadoop()).share(items);
      }
    };
  }
}
