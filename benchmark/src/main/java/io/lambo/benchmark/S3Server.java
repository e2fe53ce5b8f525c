package io.lambo.benchmark;

import io.lambo.runner.system.files.Folder;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;

/** S3Proxy on loopback, in a process of its own, with one bucket in memory. */
final class S3Server implements AutoCloseable {
  static final String BUCKET = "s3a://bucket/";

  private final Process process;
  private final int port;

  S3Server() throws IOException, InterruptedException {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    Path log = Path.of("benchmark/target/s3.log");
    Path properties =
        Files.write(
            Path.of("benchmark/target/s3.properties"),
            List.of(
                "s3proxy.endpoint=http://127.0.0.1:" + port,
                "s3proxy.authorization=none",
                "jclouds.provider=transient",
                "jclouds.identity=unused",
                "jclouds.credential=unused"));
    process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseParallelGC",
                "-Dlogback.configurationFile=runner/src/test/services/logback.xml",
                "-cp",
                Files.readString(Path.of("benchmark/target/s3.classpath")),
                "org.gaul.s3proxy.Main",
                "--properties",
                properties.toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
    while (!Files.readString(log).contains("Started Server")) {
      if (process.waitFor(100, TimeUnit.MILLISECONDS)) {
        throw new IOException("the S3 server did not start; see " + log);
      }
    }
    java.net.HttpURLConnection bucket =
        (java.net.HttpURLConnection)
            URI.create("http://127.0.0.1:" + port + "/bucket").toURL().openConnection();
    bucket.setRequestMethod("PUT");
    bucket.getInputStream().close();
  }

  int port() {
    return port;
  }

  /** Returns the settings of an S3A that talks to this port of loopback, and to nothing else. */
  static Map<String, String> settings(int port) {
    return Map.of(
        "fs.s3a.endpoint", "http://127.0.0.1:" + port,
        "fs.s3a.endpoint.region", "us-east-1",
        "fs.s3a.path.style.access", "true",
        "fs.s3a.access.key", "dummy",
        "fs.s3a.secret.key", "dummy",
        "fs.s3a.aws.credentials.provider", "org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider");
  }

  /** Returns a folder of the bucket, reached through this port. */
  static Folder folder(String name, int port) throws IOException {
    Configuration hadoop = new Configuration();
    settings(port).forEach(hadoop::set);
    return new Folder(
        FileSystem.newInstance(URI.create(BUCKET), hadoop),
        new org.apache.hadoop.fs.Path(BUCKET + name));
  }

  @Override
  public void close() {
    process.destroyForcibly();
  }
}
