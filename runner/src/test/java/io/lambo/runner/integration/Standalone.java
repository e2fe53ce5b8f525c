package io.lambo.runner.integration;

import java.util.ArrayList;
import java.util.List;

/**
 * A standalone master and its workers on loopback. Each has an address of its own, since Spark
 * speculates only on another host.
 */
final class Standalone {
  private final String url;
  private final List<Processes.Running> workers = new ArrayList<>();

  Standalone(Processes processes, Distribution spark, int count, int cores) throws Exception {
    int port = Processes.freePort();
    url = "spark://127.0.0.1:" + port;
    String daemon =
        Processes.JAVA
            + " "
            + org.apache.spark.launcher.JavaModuleOptions.defaultModuleOptions()
            + " -Dspark.master.rest.enabled=false -cp "
            + spark.home()
            + "/jars/* org.apache.spark.deploy.";
    Processes.Running master =
        processes.start(
            spark.environment("127.0.0.1"),
            daemon + "master.Master --host 127.0.0.1 --webui-port 0 --port " + port);
    master.await(() -> master.output().contains("ALIVE"));
    for (int i = 1; i <= count; i++) {
      String host = "127.0.0." + i;
      workers.add(
          processes.start(
              spark.environment(host),
              daemon
                  + "worker.Worker --webui-port 0 --memory 4g --cores "
                  + cores
                  + " --host "
                  + host,
              "--work-dir",
              spark.home().resolveSibling(host),
              url));
    }
    for (Processes.Running worker : workers) {
      worker.await(() -> worker.output().contains("Successfully registered"));
    }
  }

  String url() {
    return url;
  }

  void killSecondWorker() {
    Processes.kill(workers.get(1).process().toHandle());
  }
}
