package io.lambo.runner.execution.session;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.SparkSession;
import scala.Tuple2;

/** A user's own SparkSession, which lambo leaves as it found it. */
public final class GuestSession implements Session {
  private final SparkSession spark;

  /** Wraps the user's session. Stopping it is left to the user. */
  public GuestSession(SparkSession spark) {
    this.spark = Objects.requireNonNull(spark, "the SparkSession is null");
  }

  @Override
  public Configuration hadoop() {
    Configuration hadoop = new Configuration(spark.sparkContext().hadoopConfiguration());
    hadoopSettings().forEach(hadoop::set);
    return hadoop;
  }

  @Override
  public SparkSession spark() {
    return spark;
  }

  /** Returns a session with views of its own, which can reach the same files. */
  public SparkSession newSession() {
    SparkSession own = spark.newSession();
    hadoopSettings().forEach((key, value) -> own.conf().set(key, value));
    return own;
  }

  @Override
  public boolean ownsJvm() {
    return false;
  }

  /**
   * Returns the session's settings that are not Spark's own. Spark SQL passes these on to Hadoop,
   * and users put an object store's keys among them.
   */
  private Map<String, String> hadoopSettings() {
    Map<String, String> settings = new HashMap<>();
    for (scala.collection.Iterator<Tuple2<String, String>> all = spark.conf().getAll().iterator();
        all.hasNext(); ) {
      Tuple2<String, String> setting = all.next();
      if (!setting._1().startsWith("spark.")) {
        settings.put(setting._1(), setting._2());
      }
    }
    return settings;
  }
}
