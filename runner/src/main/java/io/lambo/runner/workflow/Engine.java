package io.lambo.runner.workflow;

import io.lambo.runner.analysis.Sparks;
import io.lambo.runner.execution.Cores;
import io.lambo.runner.execution.SparkWorkers;
import io.lambo.runner.execution.Workers;
import io.lambo.runner.experiment.BadInput;
import io.lambo.runner.store.Folder;
import io.lambo.runner.store.Results;
import io.lambo.runner.store.Table;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** Hadoop and Spark for one command. Each starts only when it is first needed. */
public final class Engine implements AutoCloseable, Sparks {

  private final @Nullable String master;
  private @Nullable Configuration hadoop;
  private @Nullable SparkSession spark;
  private boolean owned;

  /** Takes Spark's master, or null for what Spark is set to. */
  public Engine(@Nullable String master) {
    this.master = master;
  }

  /** Refuses a master that Spark would, before anything is written. */
  void checkMaster() {
    String named =
        master != null || Deployment.isSubmitted() ? master : System.getProperty("spark.master");
    String count = "(\\*|[1-9]\\d{0,3})";
    if (named != null
        && !named.matches(
            "local(\\["
                + count
                + "(, ?\\d+)?])?|local-cluster\\[.+]|yarn|(spark|k8s|mesos)://.+")) {
      throw new BadInput(
          "--master: expected local[N], spark://HOST:PORT, yarn or k8s://URL, not '" + named + "'");
    }
  }

  /** Resolves a path as Spark would: without a scheme, it is on Hadoop's default file system. */
  public Folder folder(String location) throws IOException {
    checkMaster();
    Folder folder = Folder.of(location, hadoop());
    if (Deployment.hasRemoteDriver() && folder.isLocal() && !location.matches("(file:)?/.*")) {
      throw new BadInput(
          "in cluster deploy mode '"
              + location
              + "' would lie in the driver's scratch folder; give an absolute path or a URI");
    }
    return folder;
  }

  /**
   * Returns Hadoop's settings with all that Spark adds to them, such as the AWS keys in the
   * environment.
   */
  public synchronized Configuration hadoop() {
    if (hadoop == null) {
      hadoop =
          org.apache.spark.deploy.SparkHadoopUtil.get().newConfiguration(SparkSettings.given());
    }
    return hadoop;
  }

  public synchronized SparkSession spark() throws IOException {
    if (spark == null) {
      HotSpot.beforeSpark();
      owned = !org.apache.spark.SparkContext$.MODULE$.getActive().isDefined();
      // Spark's threads would keep the plug-ins that this one sees, even after they have changed.
      Thread thread = Thread.currentThread();
      ClassLoader loader = thread.getContextClassLoader();
      thread.setContextClassLoader(Engine.class.getClassLoader());
      try {
        spark = SparkSession.builder().config(SparkSettings.forSession(master)).getOrCreate();
      } finally {
        thread.setContextClassLoader(loader);
      }
    }
    return spark;
  }

  public JavaSparkContext context() throws IOException {
    return JavaSparkContext.fromSparkContext(spark().sparkContext());
  }

  /**
   * Returns the session with as many shuffle partitions as these results call for. Spark's default
   * of 200 would cost more than the scoring of a small grid itself.
   */
  @Override
  public synchronized SparkSession sessionFor(Results results) throws IOException {
    if (!context().getConf().contains("spark.sql.shuffle.partitions")) {
      long partitions = Math.max(Cores.expected(context()), results.bytes(Table.TRACES) >> 25);
      spark().conf().set("spark.sql.shuffle.partitions", partitions);
    }
    return spark();
  }

  /** Whether Spark would run inside this JVM. */
  public boolean isLocal() {
    return Objects.requireNonNullElse(master, System.getProperty("spark.master", "local"))
        .matches("local(\\[.*)?");
  }

  /** Returns the executors as workers. Spark starts when they first get work. */
  Workers workers() {
    return new Workers() {
      @Override
      public <T extends Serializable, R extends Serializable> List<R> map(
          List<T> items, Work<T, R> work) throws IOException {
        return new SparkWorkers(context(), hadoop()).map(items, work);
      }
    };
  }

  /** Stops Spark, unless it was running before this command, as in a notebook or a test. */
  @Override
  public synchronized void close() {
    if (spark != null && owned) {
      spark.stop();
    }
  }
}
