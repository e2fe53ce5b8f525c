package io.lambo.runner.integration;

import io.lambo.runner.system.files.Folder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;

/** An S3 server on loopback, with one bucket in memory. It checks each request's signature. */
final class S3 {
  /** The only place in which lambo finds the keys. */
  static final Map<String, String> KEYS =
      Map.of("AWS_ACCESS_KEY_ID", "dummy", "AWS_SECRET_ACCESS_KEY", "dummy-secret");

  private final Map<String, String> settings;

  S3(Processes processes, Path folder) throws Exception {
    String endpoint = "http://127.0.0.1:" + Processes.freePort();
    Path properties =
        Files.write(
            folder.resolve("s3.properties"),
            List.of(
                "s3proxy.endpoint=" + endpoint,
                "s3proxy.authorization=aws-v2-or-v4",
                "s3proxy.identity=" + KEYS.get("AWS_ACCESS_KEY_ID"),
                "s3proxy.credential=" + KEYS.get("AWS_SECRET_ACCESS_KEY"),
                "jclouds.provider=transient",
                "jclouds.identity=unused",
                "jclouds.credential=unused"));
    Processes.Running server =
        processes.start(
            Map.of(),
            Processes.JAVA,
            new StringBuilder(
                "-Dlogback.configurationFile=" + Distribution.SERVICES.resolve("logback.xml")),
            "-cp",
            new StringBuilder(
                Distribution.classPath(processes, Distribution.SERVICES.resolve("s3.xml"), "-q")),
            "org.gaul.s3proxy.Main --properties",
            properties);
    server.await(() -> server.output().contains("Started Server"));
    settings =
        Map.of(
            "fs.s3a.endpoint", endpoint,
            "fs.s3a.endpoint.region", "us-east-1",
            "fs.s3a.path.style.access", "true",
            "fs.s3a.aws.credentials.provider",
                "org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider");
    ((org.apache.hadoop.fs.s3a.S3AFileSystem) folder("s3a://bucket/").fs())
        .getAmazonS3ClientForTesting("a new bucket")
        .createBucket("bucket");
  }

  /** Points a Spark at it, without the keys. */
  void configure(Distribution spark) throws IOException {
    for (Map.Entry<String, String> setting : settings.entrySet()) {
      spark.configure("spark.hadoop." + setting.getKey() + " " + setting.getValue());
    }
  }

  /** Returns a folder as this JVM sees it. */
  Folder folder(String uri) throws IOException {
    Configuration hadoop = new Configuration();
    settings.forEach(hadoop::set);
    hadoop.set("fs.s3a.access.key", KEYS.get("AWS_ACCESS_KEY_ID"));
    hadoop.set("fs.s3a.secret.key", KEYS.get("AWS_SECRET_ACCESS_KEY"));
    // Each server has a port of its own, and a bucket of the same name.
    hadoop.setBoolean("fs.s3a.impl.disable.cache", true);
    return Folder.of(uri, hadoop);
  }
}
