package io.lambo.runner.execution.session;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.execution.parallel.SparkWorkers;
import io.lambo.runner.execution.parallel.Work;
import io.lambo.runner.execution.parallel.Workers;
import io.lambo.runner.system.files.Folder;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;

/** Where lambo gets Spark and Hadoop from: a command that starts them, or a user's own program. */
public interface Session {
  /** Returns Hadoop's settings, with all that Spark adds to them. */
  Configuration hadoop();

  /** Returns the session in which the user gets tables. lambo changes nothing in it. */
  SparkSession spark();

  /** Whether this JVM was started for lambo, which may then tune it and install shutdown hooks. */
  boolean ownsJvm();

  /** Whether the runs are made inside this JVM. */
  default boolean isLocal() {
    return context().isLocal();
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

  /** Returns the executors as workers. Spark is not needed until they first get work. */
  default Workers workers() {
    return new Workers() {
      @Override
      public <T extends Serializable, R extends Serializable> List<R> map(
          String description, List<T> items, Work<T, R> work) {
        return new SparkWorkers(context(), hadoop()).map(description, items, work);
      }
    };
  }
}
