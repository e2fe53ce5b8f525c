package io.lambo.runner.execution.session;

/** How this JVM was started, as spark-submit tells it through system properties. */
public final class Deployment {
  private static final String PREFLIGHT = "spark.lambo.preflight";

  private Deployment() {}

  /** Whether spark-submit started this JVM. */
  public static boolean isSubmitted() {
    return System.getProperty("SPARK_SUBMIT") != null;
  }

  /**
   * Whether this JVM is a driver that a cluster started. Kubernetes starts one in client mode,
   * inside its pod.
   */
  public static boolean isOnCluster() {
    return "cluster".equals(System.getProperty("spark.submit.deployMode"))
        || Boolean.getBoolean("spark.kubernetes.submitInDriver");
  }

  /**
   * Whether this JVM is inside YARN's application master, which fails a driver that does not start
   * Spark soon.
   */
  public static boolean isApplicationMaster() {
    return isOnCluster() && "yarn".equals(System.getProperty("spark.master"));
  }

  /**
   * Whether the driver runs on another machine than the user, or will once this JVM has checked the
   * command.
   */
  public static boolean hasRemoteDriver() {
    return isOnCluster() || Boolean.getBoolean(PREFLIGHT);
  }

  /** Records that this JVM only checks a command whose driver will run on the cluster. */
  public static void beginPreflight() {
    System.setProperty(PREFLIGHT, "true");
  }
}
