package io.lambo.runner.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A standalone master and two workers on loopback, from the Spark jars that submit.sh fetches. The
 * workers have two addresses, since Spark speculates only on another host.
 */
final class Standalone {
  private final Path home;
  private final String url;
  private final List<Processes.Running> workers = new ArrayList<>();

  Standalone(Processes processes, Path folder) throws Exception {
    processes.lambo("--version").exits(0);
    home = folder.resolve("spark");
    Path jars = Files.createDirectories(home.resolve("jars"));
    for (String jar : Files.readString(Path.of("target/launcher/spark3.classpath")).split(":")) {
      Files.copy(Path.of(jar), jars.resolve(Path.of(jar).getFileName()));
    }
    Files.createFile(home.resolve("RELEASE"));
    Files.writeString(
        Files.createDirectory(home.resolve("conf")).resolve("spark-defaults.conf"),
        "spark.ui.enabled false\n"
            + "spark.executor.memory 600m\n"
            + "spark.executor.cores 1\n"
            + "spark.cores.max 2\n");
    String java =
        Path.of(System.getProperty("java.home"), "bin", "java")
            + " "
            + org.apache.spark.launcher.JavaModuleOptions.defaultModuleOptions()
            + " -XX:TieredStopAtLevel=1";
    Path submit = Files.createDirectory(home.resolve("bin")).resolve("spark-submit");
    Files.writeString(
        submit,
        "#!/bin/sh\nexec "
            + java
            + " -cp '"
            + jars
            + "/*' org.apache.spark.deploy.SparkSubmit \"$@\"\n");
    assertThat(submit.toFile().setExecutable(true)).isTrue();

    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    url = "spark://127.0.0.1:" + port;
    String daemon = java + " -cp " + jars + "/* org.apache.spark.deploy.";
    Processes.Running master =
        processes.start(
            environment("127.0.0.1"),
            daemon + "master.Master --host 127.0.0.1 --webui-port 0 --port " + port);
    master.await(() -> master.output().contains("ALIVE"));
    for (String host : List.of("127.0.0.1", "127.0.0.2")) {
      workers.add(
          processes.start(
              environment(host),
              daemon + "worker.Worker --webui-port 0 --cores 2 --memory 4g --host " + host,
              "--work-dir",
              folder.resolve(host),
              url));
    }
    for (Processes.Running worker : workers) {
      worker.await(() -> worker.output().contains("Successfully registered"));
    }
  }

  Map<String, String> environment(String host) {
    return Map.of(
        "SPARK_HOME",
        home.toString(),
        "SPARK_SCALA_VERSION",
        "2.12",
        "SPARK_LOCAL_IP",
        host,
        "SPARK_LOCAL_HOSTNAME",
        host);
  }

  Path sparkSubmit() {
    return home.resolve("bin/spark-submit");
  }

  String url() {
    return url;
  }

  void killSecondWorker() {
    Processes.kill(workers.get(1).process().toHandle());
  }
}
