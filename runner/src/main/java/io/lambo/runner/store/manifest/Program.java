package io.lambo.runner.store.manifest;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Properties;

/** The versions of lambo, the JVM and Spark in one program. */
public record Program(String lambo, String jvm, String spark) {

  /** Returns this program's versions, without starting Spark. */
  public static Program current() {
    return new Program(
        version("io/lambo/runner/version.properties"),
        Runtime.version().toString(),
        version("spark-version-info.properties"));
  }

  private static String version(String resource) {
    Properties properties = new Properties();
    try (InputStream in = Program.class.getClassLoader().getResourceAsStream(resource)) {
      if (in != null) {
        properties.load(in);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return properties.getProperty("version", "unknown");
  }

  @Override
  public String toString() {
    return "lambo " + lambo + ", Java " + jvm + ", Spark " + spark;
  }
}
