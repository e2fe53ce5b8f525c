package io.lambo.runner.cli.submit;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.errors.Causes;
import io.lambo.runner.execution.session.Deployment;
import io.lambo.runner.execution.session.SparkSettings;
import io.lambo.runner.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.apache.spark.deploy.SparkSubmit;
import org.apache.spark.deploy.SparkSubmitArguments;
import org.apache.spark.launcher.JavaModuleOptions;

/**
 * The spark-submit that the user asked submit.sh for. The script always starts this JVM in client
 * mode, and passes Spark's options along. Spark's own parser reads them here, with its properties
 * files and variables.
 */
final class Submission {
  /**
   * The environment variable that holds the words of the spark-submit command, up to and including
   * the jar. The ASCII unit separator divides them.
   */
  private static final String VARIABLE = "LAMBO_SUBMISSION";

  private final List<String> words;
  private final String jar;
  private final SparkSubmitArguments parsed;

  private Submission(List<String> all) {
    words = all.subList(0, all.size() - 1);
    jar = all.get(all.size() - 1);
    try {
      parsed = new SparkSubmit().parseArguments(all.stream().skip(1).toArray(String[]::new));
    } catch (Exception e) {
      // Spark throws its checked exceptions undeclared.
      throw new BadInput(Causes.line(e), e);
    }
  }

  /** Returns the user's submission if it asks for cluster deploy mode. */
  static Optional<Submission> inClusterMode() {
    String given = System.getenv(VARIABLE);
    if (given == null || Deployment.hasRemoteDriver()) {
      return Optional.empty();
    }
    Submission submission = new Submission(List.of(given.split("\u001f", -1)));
    String mode = Objects.requireNonNullElse(submission.parsed.deployMode(), "client");
    if (!mode.matches("client|cluster")) {
      throw new BadInput(Words.unknown("deploy mode", mode, List.of("client", "cluster")));
    }
    if (mode.equals("cluster") && submission.master().startsWith("local")) {
      throw new BadInput(
          "cluster deploy mode needs a cluster's --master, not " + submission.master());
    }
    return Optional.of(submission).filter(unused -> mode.equals("cluster"));
  }

  String master() {
    return parsed.master();
  }

  /** Whether spark-submit will wait for the driver, as it does unless the user says otherwise. */
  boolean waits() {
    String manager =
        master().equals("yarn")
            ? "yarn.submit"
            : isStandalone() ? "standalone.submit" : "kubernetes.submission";
    return !setting("spark." + manager + ".waitAppCompletion")
        .orElse("true")
        .equalsIgnoreCase("false");
  }

  /**
   * Runs spark-submit with the given extra settings and jars, and returns its exit code. All its
   * output goes to standard error.
   */
  int run(Map<String, String> settings, List<String> jars, List<String> arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(words);
    Map<String, String> all = new TreeMap<>(SparkSettings.defaults());
    all.put("spark.standalone.submit.waitAppCompletion", "true");
    all.keySet().removeIf(key -> setting(key).isPresent());
    all.putAll(settings);
    all.forEach((key, value) -> command.addAll(List.of("--conf", key + "=" + value)));
    command.addAll(List.of("--name", SparkSettings.applicationName(parsed.name())));
    if (!jars.isEmpty()) {
      command.addAll(
          List.of(
              "--jars",
              (parsed.jars() == null ? "" : parsed.jars() + ",") + String.join(",", jars)));
    }
    if (isStandalone()) {
      // A worker of Spark 3.5 starts the driver without the JDK module options that Spark needs.
      String own = Objects.requireNonNullElse(parsed.driverExtraJavaOptions(), "");
      command.addAll(
          List.of("--driver-java-options", JavaModuleOptions.defaultModuleOptions() + " " + own));
    }
    command.add(jar);
    command.addAll(arguments);
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    // A standalone cluster passes the environment on to the driver, so the variables that describe
    // this submission are removed.
    builder.environment().keySet().removeAll(Set.of(VARIABLE, "LAMBO_CONF_DIR", "LAMBO_TERMINAL"));
    Process process = builder.start();
    process.getOutputStream().close();
    Runtime.getRuntime().addShutdownHook(new Thread(process::destroy));
    process.getInputStream().transferTo(System.err);
    return process.waitFor();
  }

  private boolean isStandalone() {
    return master().startsWith("spark://");
  }

  private Optional<String> setting(String key) {
    scala.Option<String> value = parsed.sparkProperties().get(key);
    return value.isDefined() ? Optional.of(value.get()) : Optional.empty();
  }
}
