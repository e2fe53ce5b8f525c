package io.lambo.runner.integration;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.server.MiniYARNCluster;

/**
 * Hadoop's mini-cluster of YARN on loopback. It has a JVM of its own, so that its containers end
 * with that.
 */
final class Yarn {
  private Yarn() {}

  /** Starts it, and sets a Spark up for it. */
  static void start(Processes processes, Distribution spark) throws Exception {
    Path site = spark.conf().resolve("yarn-site.xml");
    Processes.Running cluster =
        processes.start(
            Map.of(),
            Processes.JAVA,
            "-Xmx512m --add-opens=java.base/java.lang=ALL-UNNAMED -cp",
            new StringBuilder(System.getProperty("java.class.path")),
            Yarn.class.getName(),
            site);
    cluster.await(() -> Files.exists(site));
    spark.configure(
        "spark.master yarn",
        "spark.yarn.jars local:" + spark.home() + "/jars/*",
        "spark.yarn.stagingDir " + Files.createDirectory(spark.home().resolve("staging")).toUri(),
        "spark.executor.instances 1",
        "spark.executor.cores 2",
        "spark.yarn.scheduler.heartbeat.interval-ms 300");
    Map<String, String> environment =
        (Map.of(
            "JAVA_HOME",
            System.getProperty("java.home"),
            "SPARK_LOCAL_IP",
            "127.0.0.1",
            "SPARK_LOCAL_HOSTNAME",
            "localhost",
            "AWS_EC2_METADATA_DISABLED",
            "true",
            "JAVA_TOOL_OPTIONS",
            Distribution.JAVA_OPTIONS,
            "LAMBO_PYTHON",
            System.getenv().getOrDefault("LAMBO_PYTHON", "python3")));
    for (Map.Entry<String, String> variable : environment.entrySet()) {
      String setting = variable.getKey() + " " + variable.getValue();
      spark.configure("spark.yarn.appMasterEnv." + setting, "spark.executorEnv." + setting);
    }
  }

  /** Runs the cluster, and writes its settings to the file that is named once it is up. */
  public static void main(String[] args) throws Exception {
    YarnConfiguration settings = new YarnConfiguration();
    for (String service :
        List.of(
            "resourcemanager.hostname",
            "resourcemanager.bind-host",
            "nodemanager.hostname",
            "nodemanager.bind-host")) {
      settings.set("yarn." + service, "127.0.0.1");
    }
    settings.setBoolean(YarnConfiguration.NM_DISK_HEALTH_CHECK_ENABLE, false);
    settings.setInt(YarnConfiguration.RM_NM_HEARTBEAT_INTERVAL_MS, 200);
    settings.setInt(YarnConfiguration.YARN_MINICLUSTER_NM_PMEM_MB, 8192);
    settings.set("yarn.scheduler.capacity.root.queues", "default");
    settings.set("yarn.scheduler.capacity.root.default.capacity", "100");
    settings.set("yarn.scheduler.capacity.maximum-am-resource-percent", "1");
    MiniYARNCluster cluster = new MiniYARNCluster("yarn", 1, 1, 1);
    cluster.init(settings);
    cluster.start();
    cluster.waitForNodeManagersToConnect(60_000);
    Configuration site = new Configuration(false);
    for (String key :
        List.of(
            YarnConfiguration.RM_ADDRESS,
            YarnConfiguration.RM_SCHEDULER_ADDRESS,
            YarnConfiguration.RM_WEBAPP_ADDRESS)) {
      site.set(key, cluster.getConfig().get(key));
    }
    Path draft = Path.of(args[0] + ".draft");
    try (OutputStream out = Files.newOutputStream(draft)) {
      site.writeXml(out);
    }
    Files.move(draft, Path.of(args[0]));
    Thread.currentThread().join();
  }
}
