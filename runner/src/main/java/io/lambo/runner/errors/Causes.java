package io.lambo.runner.errors;

import java.io.IOException;

/** Finds the root cause of an exception, and describes it for the user. */
public final class Causes {
  private static final Thread NO_HOOK = new Thread("never started");

  private Causes() {}

  /** Returns the innermost cause. */
  public static Throwable root(Throwable thrown) {
    Throwable root = thrown;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    return root;
  }

  /** Returns the innermost cause in one line, with advice where there is some. */
  public static String line(Throwable thrown) {
    Throwable root = root(thrown);
    String line = String.valueOf(root.getMessage()).lines().findFirst().orElse("");
    if (root instanceof OutOfMemoryError) {
      return "out of memory (" + line + "); raise --driver-memory or --executor-memory";
    } else if (root instanceof UnsupportedClassVersionError) {
      return "a JVM is too old; the driver and every executor need Java 17 or newer (see"
          + " docs/cluster.md): "
          + line;
    } else if (root instanceof ClassNotFoundException && line.startsWith("io.lambo.")) {
      return "the executors lack lambo.jar; give it to Spark with --jars or spark.jars";
    } else if (root instanceof java.nio.file.AccessDeniedException) {
      return "permission denied: " + line;
    } else if (root instanceof java.nio.file.FileAlreadyExistsException) {
      return "a file is in the way: " + line;
    }
    boolean speaksForItself =
        root instanceof IOException
            || root.getClass().getName().startsWith("org.apache.spark.")
            || root instanceof BadInput;
    return speaksForItself && root.getMessage() != null
        ? line
        : root.getClass().getSimpleName() + ": " + line;
  }

  /** Whether this JVM is shutting down, which makes anything fail. */
  public static boolean isExiting() {
    try {
      Runtime.getRuntime().removeShutdownHook(NO_HOOK);
      return false;
    } catch (IllegalStateException e) {
      return true;
    }
  }
}
