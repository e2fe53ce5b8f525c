package io.lambo.runner.execution.session;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.SparkConf;
import org.jspecify.annotations.Nullable;

/** Spark's settings: those that it was started with, and conf/spark-defaults.conf for the rest. */
public final class SparkSettings {
  private static final String DEFAULTS = "spark-defaults.conf";
  private static final String MAIN_CLASS = "io.lambo.runner.cli.Main";
  private static final String AT_LAUNCH =
      "spark\\.(master|submit\\.deployMode|jars\\..*|driver\\.(memory|(extra|default)(JavaOptions|ClassPath|LibraryPath)))";

  /**
   * The least value of spark.task.maxFailures. A lost task is tried again only to report the loss,
   * and that attempt can be lost too.
   */
  private static final int FEWEST_ATTEMPTS = 8;

  private static final Set<String> REPORTED = ConcurrentHashMap.newKeySet();

  private SparkSettings() {}

  /** Returns a file of conf/: the editable one beside submit.sh, or else the jar's copy. */
  public static URI file(String name) {
    String folder = System.getenv("LAMBO_CONF_DIR");
    if (folder != null && Files.exists(Path.of(folder, name))) {
      return Path.of(folder, name).toUri();
    }
    return URI.create(
        Objects.requireNonNull(
                SparkSettings.class.getResource("/io/lambo/runner/conf/" + name), name)
            .toString());
  }

  /** Returns lambo's own defaults. */
  public static Map<String, String> defaults() {
    Properties read = new Properties();
    try (InputStream in = file(DEFAULTS).toURL().openStream()) {
      read.load(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Map<String, String> defaults = new TreeMap<>();
    for (String key : read.stringPropertyNames()) {
      if (!key.matches(AT_LAUNCH)) {
        defaults.put(key, read.getProperty(key).strip());
      } else if (REPORTED.add(key)) {
        System.err.println(
            "lambo: "
                + key
                + " in conf/"
                + DEFAULTS
                + " has no effect, since that file is read too late; give it with --conf or"
                + " --properties-file");
      }
    }
    return defaults;
  }

  /**
   * Returns the application name that the user gave, or else "lambo". If the user gives none,
   * spark-submit passes the name of the main class.
   */
  public static String applicationName(@Nullable String given) {
    return given == null || given.equals(MAIN_CLASS) ? "lambo" : given;
  }

  /** Returns the settings that Spark was started with, and lambo's defaults for the rest. */
  static SparkConf given() {
    SparkConf conf = new SparkConf();
    defaults().forEach(conf::setIfMissing);
    return conf;
  }

  /**
   * Returns the settings for a new session, on {@code master} or, if that is null, on the
   * configured master.
   */
  static SparkConf forSession(@Nullable String master) {
    SparkConf conf = given().setIfMissing("spark.master", "local[*]");
    conf.setAppName(applicationName(conf.get("spark.app.name", null)));
    if (master != null) {
      conf.setMaster(master);
    }
    if (conf.get("spark.master").matches("local(\\[.*)?")) {
      conf.setIfMissing("spark.driver.host", "127.0.0.1")
          .setIfMissing("spark.driver.bindAddress", "127.0.0.1");
    }
    conf.setIfMissing(
        "spark.sql.warehouse.dir",
        Path.of(System.getProperty("java.io.tmpdir"), "lambo-warehouse").toUri().toString());
    conf.set(
        "spark.task.maxFailures",
        String.valueOf(Math.max(FEWEST_ATTEMPTS, conf.getInt("spark.task.maxFailures", 0))));
    return conf;
  }
}
