package io.lambo.runner.integration;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.Argv;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Starts processes for a test, and at its end stops those, their children and no others. */
final class Processes implements AutoCloseable {
  static final Path SCRIPT = Path.of("../submit.sh").toAbsolutePath().normalize();
  static final Path JAR = Path.of("target/lambo.jar").toAbsolutePath();
  static final Path EXAMPLES =
      Path.of("../examples/target/lambo-examples.jar").toAbsolutePath().normalize();
  static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");

  /** These JVMs are short-lived, and the optimising compiler would take half their time. */
  static final String JAVA_OPTIONS = "-XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=128m";

  private static final Duration PATIENCE = Duration.ofMinutes(8);

  private final Path folder;
  private final Set<ProcessHandle> started = new LinkedHashSet<>();

  /** A process, and the file that takes all it prints. */
  record Running(Process process, Path log) {

    String output() {
      try {
        return Files.readString(log);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    String exits(int code) throws InterruptedException {
      assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS))
          .as(() -> output() + threads())
          .isTrue();
      assertThat(process.exitValue()).as(this::output).isEqualTo(code);
      return output();
    }

    void await(Callable<Boolean> condition) throws Exception {
      Instant deadline = Instant.now().plus(PATIENCE);
      while (!condition.call()) {
        assertThat(process.isAlive()).as(this::output).isTrue();
        assertThat(Instant.now()).as(() -> output() + threads()).isBefore(deadline);
        Thread.sleep(50);
      }
    }
  }

  Processes(Path folder) {
    this.folder = folder;
  }

  /** Starts a command in the folder. A string is split at spaces, and anything else is one word. */
  Running start(Map<String, String> environment, Object... parts) throws IOException {
    Path log = Files.createTempFile(folder, "process", ".log");
    ProcessBuilder builder =
        new ProcessBuilder(Argv.of(parts))
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().remove("SPARK_HOME");
    builder
        .environment()
        .keySet()
        .removeIf(name -> name.matches("AWS_.*|(HADOOP|YARN|SPARK)_CONF_DIR"));
    builder.environment().put("AWS_EC2_METADATA_DISABLED", "true");
    builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    builder.environment().put("JAVA_TOOL_OPTIONS", JAVA_OPTIONS);
    // Two tests may fetch one jar at once, and must not share its partial file.
    builder
        .environment()
        .merge("MAVEN_OPTS", "-Daether.connector.resumeDownloads=false", (a, b) -> a + " " + b);
    builder.environment().putAll(environment);
    Process process = builder.start();
    process.getOutputStream().close();
    started.add(process.toHandle());
    return new Running(process, log);
  }

  Running lambo(Object... arguments) throws IOException {
    return start(Map.of(), Stream.concat(Stream.of(SCRIPT), Stream.of(arguments)).toArray());
  }

  /** Returns the threads that are in lambo's code, in all JVMs that the tests have started. */
  private static String threads() {
    return ProcessHandle.current()
        .descendants()
        .filter(each -> each.info().command().orElse("").endsWith("/java"))
        .flatMap(jvm -> Stream.of(threadsOf(jvm).split("\n\n")))
        .filter(thread -> thread.contains("at io.lambo."))
        .collect(Collectors.joining("\n\n", "It has not ended. These threads are at work:\n", ""));
  }

  private static String threadsOf(ProcessHandle jvm) {
    try {
      Process jstack =
          new ProcessBuilder(JAVA.resolveSibling("jstack").toString(), String.valueOf(jvm.pid()))
              .redirectErrorStream(true)
              .start();
      return new String(jstack.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      return "";
    }
  }

  static int freePort() throws IOException {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return free.getLocalPort();
    }
  }

  /** Kills a process and its children, as the loss of their machine would. */
  static void kill(ProcessHandle process) {
    List<ProcessHandle> family = Stream.concat(Stream.of(process), process.descendants()).toList();
    family.forEach(ProcessHandle::destroyForcibly);
    process.onExit().join();
  }

  @Override
  public void close() {
    started.stream().filter(ProcessHandle::isAlive).forEach(Processes::kill);
  }
}
