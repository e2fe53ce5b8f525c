package io.lambo.runner.scripts;

import io.lambo.runner.threads.Threads;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** The process of one script, in a temporary folder with the files that were given with it. */
final class Interpreter {
  private static final String GUARD = "guard.sh";
  private static final List<String> THREADS =
      List.of(
          "OMP_NUM_THREADS",
          "OPENBLAS_NUM_THREADS",
          "MKL_NUM_THREADS",
          "BLIS_NUM_THREADS",
          "VECLIB_MAXIMUM_THREADS");
  private static final Map<Integer, String> SIGNALS =
      Map.of(4, "SIGILL", 6, "SIGABRT", 8, "SIGFPE", 9, "SIGKILL", 11, "SIGSEGV", 15, "SIGTERM");
  private static final int SIGNALLED = 128;
  private static final long POLL_MILLIS = 50;
  private static final Duration LOADING = Duration.ofMinutes(2);
  private static final ScheduledExecutorService CLOCK =
      Executors.newSingleThreadScheduledExecutor(Threads.daemons("lambo-script-clock"));

  private final Process process;
  private final Channel channel;
  private final ScriptOutput output;
  private final Thread drain;
  private volatile boolean killed;

  /** Starts it. The caller must {@link #greet} it next. */
  Interpreter(Script script) throws IOException {
    Language language = script.language();
    ProcessBuilder builder = new ProcessBuilder();
    Map<String, String> environment = builder.environment();
    // A machine's own choice comes before the driver's.
    for (List<String> group : List.of(language.variables(), THREADS)) {
      if (group.stream().noneMatch(environment::containsKey)) {
        group.stream()
            .filter(script.environment()::containsKey)
            .forEach(name -> environment.put(name, script.environment().getOrDefault(name, "")));
      }
    }
    if (THREADS.stream().noneMatch(environment::containsKey)) {
      THREADS.forEach(name -> environment.put(name, "1"));
    }
    environment.put("LAMBO_SCRIPT", script.file());
    Path home =
        Path.of(System.getProperty("java.io.tmpdir"))
            .toRealPath()
            .resolve("lambo-script-" + UUID.randomUUID());
    List<String> command =
        new ArrayList<>(List.of("bash", home.resolve(GUARD).toString(), home.toString()));
    command.addAll(language.command(script.file(), home, environment));
    process = builder.command(command).directory(unpack(script, home).toFile()).start();
    channel = new Channel(process.getInputStream(), process.getOutputStream());
    output = new ScriptOutput(process.getErrorStream());
    drain = Threads.daemons("lambo-script-output").newThread(output);
    drain.start();
  }

  /**
   * Returns this process's choices of interpreters and threads, for other machines to fall back on.
   */
  static Map<String, String> choices() {
    Map<String, String> choices = new HashMap<>(System.getenv());
    choices
        .keySet()
        .removeIf(
            name ->
                !THREADS.contains(name)
                    && Arrays.stream(Language.values())
                        .noneMatch(language -> language.variables().contains(name)));
    return choices;
  }

  static byte[] resource(String name) {
    try (InputStream in =
        Objects.requireNonNull(Interpreter.class.getResourceAsStream(name), name)) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for it.
  static void later(Runnable task, Duration delay) {
    CLOCK.schedule(task, delay.toMillis(), TimeUnit.MILLISECONDS);
  }

  /** Waits for the script to load, and returns what it says of itself. */
  Description greet() {
    Future<?> guard = killAfter(LOADING);
    try {
      int kind = channel.receive(0, 0);
      if (kind != Channel.HELLO) {
        throw new ScriptFailure(channel.text());
      }
      return Description.parse(channel.text());
    } catch (IOException e) {
      throw killed
          ? new ScriptFailure("it did not load within " + LOADING.toSeconds() + " s")
          : death();
    } finally {
      guard.cancel(false);
    }
  }

  Channel beginRun() {
    output.beginRun();
    return channel;
  }

  /**
   * Kills it after some time, or once this thread is interrupted, unless the answer is cancelled
   * first.
   */
  Future<?> killAfter(Duration patience) {
    Thread caller = Thread.currentThread();
    long began = System.nanoTime();
    return CLOCK.scheduleWithFixedDelay(
        () -> {
          if (caller.isInterrupted()
              || Duration.ofNanos(System.nanoTime() - began).compareTo(patience) > 0) {
            kill();
          }
        },
        POLL_MILLIS,
        POLL_MILLIS,
        TimeUnit.MILLISECONDS);
  }

  boolean isUsable() {
    return !killed && process.isAlive();
  }

  /** Asks the guard to kill it with its children. */
  void kill() {
    killed = true;
    process.toHandle().destroy();
  }

  /** Returns whether it has ended, after a short wait. */
  boolean awaitEnd() {
    try {
      boolean ended = process.waitFor(2, TimeUnit.SECONDS);
      drain.join(POLL_MILLIS * 4);
      return ended;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  /** Says why its pipe has closed. */
  ScriptFailure death() {
    if (!awaitEnd()) {
      return new ScriptFailure("it closed its pipe" + output.lastWords());
    }
    int code = process.exitValue();
    return new ScriptFailure(
        (code > SIGNALLED
                ? "its process crashed with "
                    + SIGNALS.getOrDefault(code - SIGNALLED, "signal " + (code - SIGNALLED))
                : "its process exited with " + code)
            + output.lastWords());
  }

  private static Path unpack(Script script, Path home) throws IOException {
    Files.createDirectory(
        home,
        java.nio.file.attribute.PosixFilePermissions.asFileAttribute(
            java.nio.file.attribute.PosixFilePermissions.fromString("rwx------")));
    Files.write(home.resolve(GUARD), resource(GUARD));
    for (String own : script.language().clientFiles()) {
      Files.write(home.resolve(own), resource(own));
    }
    Path folder = Files.createDirectory(home.resolve("files"));
    for (Map.Entry<String, byte[]> file : script.files().entrySet()) {
      Files.write(folder.resolve(file.getKey()), file.getValue()).toFile().setExecutable(true);
    }
    return folder;
  }
}
