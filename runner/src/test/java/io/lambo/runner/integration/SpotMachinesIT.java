package io.lambo.runner.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.lambo.runner.PlugInJar;
import io.lambo.runner.Stored;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A standalone cluster of a real distribution, whose executors are taken away. */
class SpotMachinesIT {
  /**
   * Each run adds its JVM and its start to a file. The first run of all has its executor
   * decommissioned. Each attempt at the run with n = 7 meets the next fate in LAMBO_TEST_FATES.
   */
  private static final String SOLVER =
      """
      double[] x = s.start();
      s.report(x, s.value(x));
      String fates = System.getenv("LAMBO_TEST_FATES");
      if (fates != null) try {
        var file = java.nio.file.Path.of(System.getenv("LAMBO_TEST_MARKS"));
        long pid = ProcessHandle.current().pid();
        java.nio.file.Files.writeString(file, pid + " " + x.length + "\\n", java.nio.file.StandardOpenOption.APPEND);
        var begun = java.nio.file.Files.readAllLines(file);
        int attempt = (int) begun.stream().skip(1).filter(line -> line.endsWith(" 7")).count();
        String fate = begun.size() == 1 ? "notice"
            : x.length == 7 && attempt <= fates.split(",").length ? fates.split(",")[attempt - 1] : "";
        if (fate.matches("notice|taken")) new ProcessBuilder("sh", "-c", "kill -PWR " + pid).start().waitFor();
        if (fate.equals("term")) new ProcessBuilder("sh", "-c", "kill " + pid).start().waitFor();
        if (!fate.isEmpty()) Thread.sleep(2000);
        if (fate.equals("taken")) Runtime.getRuntime().halt(137);
        if (fate.equals("exit")) System.exit(0);
      } catch (java.io.IOException | InterruptedException e) { }
      """;

  private static final String GRID =
      "run --problems cube --forms smooth --solvers spot,s6 --jars spot.jar --size "
          + IntStream.rangeClosed(2, 21).mapToObj(String::valueOf).collect(Collectors.joining(","));

  @TempDir static Path temp;
  private static Processes processes;
  private static Distribution spark;
  private static Standalone cluster;

  @BeforeAll
  static void start() throws Exception {
    processes = new Processes(temp);
    String environment = System.getProperty("lambo.pyspark", "");
    assumeFalse(environment.isEmpty(), "-Dlambo.pyspark is not set");
    Files.copy(PlugInJar.solver(temp, "spot", SOLVER), temp.resolve("spot.jar"));
    processes.lambo(GRID, "--out local").exits(0);
    spark = Distribution.ofPySpark(Path.of(environment), temp);
    spark.configure(
        "spark.executor.cores 1",
        "spark.decommission.enabled true",
        "spark.eventLog.enabled true",
        "spark.eventLog.compress false",
        "spark.eventLog.rolling.enabled false");
    cluster = new Standalone(processes, spark, 2, 1);
  }

  @AfterAll
  static void stop() {
    processes.close();
  }

  @Test
  void noRunIsBlamedUnderDynamicAllocationAndSparksConventionsHold() throws Exception {
    String printed =
        submit(
                "innocent",
                "taken,taken,taken,term",
                "--conf spark.dynamicAllocation.enabled=true",
                "--conf spark.dynamicAllocation.shuffleTracking.enabled=true",
                "--conf spark.dynamicAllocation.maxExecutors=1",
                "--conf spark.sql.files.maxRecordsPerFile=7 --conf spark.app.name=nightly")
            .exits(0);
    assertThat(printed).contains("The cluster took an executor away").doesNotContain(" INFO ");
    assertThat(temp.resolve("innocent.log")).content().contains("WARN");
    Stored.assertSameTables(temp.resolve("innocent"), temp.resolve("local"));

    List<String> begun = Files.readAllLines(temp.resolve("innocent.begun"));
    String[] first = begun.get(0).split(" ");
    assertThat(begun.subList(1, begun.size()))
        .as("the run that met a decommissioning was the last there, and was kept")
        .noneMatch(line -> line.startsWith(first[0] + " ") || line.endsWith(" " + first[1]))
        .filteredOn(line -> line.endsWith(" 7"))
        .hasSize(5);

    List<String> events = events("innocent");
    assertThat(events).anyMatch(event -> event.contains("\"App Name\":\"nightly\""));
    assertThat(events)
        .filteredOn(event -> event.contains("SparkListenerJobStart"))
        .map(event -> event.replaceFirst(".*\"spark.job.description\":\"([^\"]*)\".*", "$1"))
        .contains("Solving: 40 runs of s6, spot on CUBE", "Scoring: 40 runs")
        .allMatch(description -> description.matches("[\\w ]+: \\d+ (run|part)s?\\b.*"));
  }

  @Test
  void aFatalRunIsFoundAlthoughItsOneTaskIsSpeculated() throws Exception {
    String printed =
        submit(
                "fatal",
                "exit,".repeat(20),
                "--conf spark.speculation=true --conf"
                    + " spark.scheduler.minRegisteredResourcesRatio=1",
                "--conf spark.cores.max=2",
                "--conf spark.speculation.task.duration.threshold=100ms")
            .exits(1);
    assertThat(printed)
        .contains(
            "1 run ended in error", "(n = 7, smooth, replicate 0): killed its JVM: it called");
    assertThat(Stored.rows(temp.resolve("fatal"), "runs")).hasSize(40);
    assertThat(events("fatal"))
        .anyMatch(event -> event.contains("\"App Name\":\"lambo\""))
        .anyMatch(event -> event.contains("\"Speculative\":true"));
  }

  private static Processes.Running submit(String name, String fates, String... options)
      throws IOException {
    Map<String, String> environment = spark.environment("127.0.0.1");
    environment.put("LAMBO_LOG", temp.resolve(name + ".log").toString());
    return processes.start(
        environment,
        Processes.SCRIPT,
        GRID,
        "--out " + name + " --master " + cluster.url(),
        "--conf spark.executorEnv.LAMBO_TEST_FATES=" + fates,
        "--conf spark.executorEnv.LAMBO_TEST_MARKS="
            + Files.createFile(temp.resolve(name + ".begun")),
        "--conf spark.eventLog.dir=" + Files.createDirectory(temp.resolve(name + "-events")),
        String.join(" ", options));
  }

  private static List<String> events(String name) throws IOException {
    return Files.readAllLines(
        temp.resolve(name + "-events")
            .toFile()
            .listFiles((folder, file) -> file.startsWith("app"))[0]
            .toPath());
  }
}
