package io.lambo.runner.cli.console;

import io.lambo.runner.execution.session.Deployment;
import io.lambo.runner.execution.session.SparkSettings;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.config.Configurator;
import org.jspecify.annotations.Nullable;

/** Sends the log of Spark and Hadoop to a file, unless the user or a cluster configures logging. */
public final class Logging {
  /**
   * The logger on which Breeze's BLAS announces that it is pure Java. This field keeps the logger
   * from being garbage-collected, which would reset its level.
   */
  private static final java.util.logging.Logger NETLIB =
      java.util.logging.Logger.getLogger("dev.ludovic.netlib");

  private static final String CONFIGURATION = "log4j2.configurationFile";
  private static @Nullable Path file;

  private Logging() {}

  /**
   * Points Log4j at lambo's configuration. Log4j itself is loaded only under spark-submit, since
   * the quick commands never log.
   */
  public static void start() {
    NETLIB.setLevel(java.util.logging.Level.SEVERE);
    boolean configured =
        Stream.of(CONFIGURATION, "log4j.configurationFile", "log4j.configuration")
            .anyMatch(key -> System.getProperty(key) != null);
    if (configured || Deployment.isOnCluster()) {
      return;
    }
    String fallback =
        "lambo-" + System.currentTimeMillis() + "-" + ProcessHandle.current().pid() + ".log";
    String chosen = System.getenv("LAMBO_LOG");
    file =
        chosen == null ? Path.of(System.getProperty("java.io.tmpdir"), fallback) : Path.of(chosen);
    System.setProperty("lambo.log", file.toString());
    URI configuration = SparkSettings.file("log4j2.properties");
    System.setProperty(CONFIGURATION, configuration.toString());
    if (Deployment.isSubmitted()) {
      // Spark 4.1 would load its own defaults over ours at its first call of a logger.
      org.apache.spark.util.Utils$.MODULE$.initializeLogIfNecessary(false, /* silent= */ true);
      Configurator.reconfigure(configuration);
    }
  }

  /** Logs a failure, and returns the log file if lambo chose that file and it exists. */
  static Optional<Path> record(Throwable thrown) {
    LogManager.getLogger(Logging.class).error("The command failed", thrown);
    return Optional.ofNullable(file).filter(Files::exists);
  }
}
