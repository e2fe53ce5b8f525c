package io.lambo.runner.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.lambo.runner.Stored;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The programs in examples/spark must store what the command line does. */
class ApiIT {
  private static final Path EXAMPLES = Path.of("../examples").toAbsolutePath();
  private static final String KRYO =
      "--conf spark.serializer=org.apache.spark.serializer.KryoSerializer";

  @TempDir Path temp;

  @Test
  void javaWithAPlugInOnAClusterThatIsNamedInCode() throws Exception {
    try (Processes processes = new Processes(temp)) {
      Distribution spark = Distribution.spark3(processes, temp);
      Standalone cluster = new Standalone(processes, spark, 1, 2);
      processes
          .start(
              Map.of(),
              Processes.JAVA.resolveSibling("javac"),
              "-proc:none -d classes -cp",
              Path.of(Processes.JAR + ":" + spark.home().resolve("jars/*")),
              EXAMPLES.resolve("spark/src/main/java/io/lambo/examples/spark/CompareSolvers.java"))
          .exits(0);
      processes
          .start(Map.of(), Processes.JAVA.resolveSibling("jar"), "cf program.jar -C classes .")
          .exits(0);
      Path out = temp.resolve("api");
      String printed =
          processes
              .start(
                  spark.environment("127.0.0.1"),
                  spark.submit(),
                  KRYO,
                  "--jars",
                  Processes.JAR,
                  "--class io.lambo.examples.spark.CompareSolvers program.jar",
                  cluster.url(),
                  Processes.EXAMPLES,
                  out)
              .exits(0);
      assertThat(printed).contains("Connected to Spark cluster", "|descent", "Report: " + out);
      processes
          .lambo(
              "run --problems springs,rosenbr,cube --forms smooth --solvers descent,s6,lbfgs --size"
                  + " 10 --out cli --jars",
              Processes.EXAMPLES)
          .exits(0);
      Stored.assertSameTables(out, temp.resolve("cli"));
    }
  }

  /** -Dlambo.pyspark names a conda environment that has PySpark and NumPy. */
  @Test
  void pySparkWithAScript() throws Exception {
    String environment = System.getProperty("lambo.pyspark", "");
    assumeFalse(environment.isEmpty(), "-Dlambo.pyspark is not set");
    Path python = Path.of(environment, "bin/python");
    Path script = EXAMPLES.resolve("scripts/steepest.py");
    try (Processes processes = new Processes(temp)) {
      Map<String, String> variables =
          Map.of(
              "PYSPARK_PYTHON", python.toString(),
              "LAMBO_PYTHON", python.toString());
      String printed =
          processes
              .start(
                  variables,
                  python.resolveSibling("spark-submit"),
                  KRYO,
                  "--conf spark.ui.enabled=false --jars",
                  Processes.JAR,
                  EXAMPLES.resolve("spark/compare_solvers.py"),
                  script,
                  "api")
              .exits(0);
      assertThat(printed).contains("steepest|", "Report: " + temp.resolve("api"));
      processes
          .start(
              variables,
              Processes.SCRIPT,
              "run --problems rosenbr,cube --forms smooth --solvers steepest,s6,lbfgs --size 10"
                  + " --out cli --scripts",
              script)
          .exits(0);
      Stored.assertSameTables(temp.resolve("api"), temp.resolve("cli"));
    }
  }
}
