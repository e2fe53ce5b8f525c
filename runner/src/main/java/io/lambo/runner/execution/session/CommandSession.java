package io.lambo.runner.execution.session;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.system.files.Folder;
import java.io.IOException;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** Hadoop and Spark for one command. Each starts only when it is first needed. */
public final class CommandSession implements Session, AutoCloseable {

  private final @Nullable String master;
  private @Nullable Configuration hadoop;
  private @Nullable SparkSession spark;
  private boolean owned;

  /**
   * Prepares a session without starting Spark.
   *
   * @param master Spark's master URL, or null to use the one that Spark is configured with
   */
  public CommandSession(@Nullable String master) {
    this.master = master;
  }

  /** Rejects a master URL that Spark would reject, before anything is written. */
  private void checkMaster() {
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

  @Override
  public Folder folder(String location) throws IOException {
    checkMaster();
    return Session.super.folder(location);
  }

  /**
   * Returns Hadoop's settings with all that Spark adds to them, such as the AWS keys in the
   * environment.
   */
  @Override
  public synchronized Configuration hadoop() {
    if (hadoop == null) {
      hadoop =
          org.apache.spark.deploy.SparkHadoopUtil.get().newConfiguration(SparkSettings.given());
    }
    return hadoop;
  }

  @Override
  public synchronized SparkSession spark() {
    if (spark == null) {
      HotSpot.beforeSpark();
      owned = !org.apache.spark.SparkContext$.MODULE$.getActive().isDefined();
      // Spark's threads would inherit this thread's class loader, and keep its plug-ins even after
      // they have changed.
      Thread thread = Thread.currentThread();
      ClassLoader loader = thread.getContextClassLoader();
      thread.setContextClassLoader(CommandSession.class.getClassLoader());
      try {
        spark = SparkSession.builder().config(SparkSettings.forSession(master)).getOrCreate();
      } finally {
        thread.setContextClassLoader(loader);
      }
    }
    return spark;
  }

  @Override
  public boolean ownsJvm() {
    return true;
  }

  /** Whether the runs are made inside this JVM. The answer does not need Spark to be started. */
  @Override
  public boolean isLocal() {
    return Objects.requireNonNullElse(master, System.getProperty("spark.master", "local"))
        .matches("local(\\[.*)?");
  }

  /** Stops Spark, unless it was running before this command, as in a test. */
  @Override
  public synchronized void close() {
    if (spark != null && owned) {
      spark.stop();
    }
  }
}
