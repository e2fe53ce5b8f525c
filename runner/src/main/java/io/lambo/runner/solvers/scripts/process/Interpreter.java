package io.lambo.runner.solvers.scripts.process;

import io.lambo.runner.system.threads.Threads;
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
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** The process of one script, in a temporary folder with the files that were given with it. */
public final class Interpreter {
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
  public static final Duration FOR_EVER = Duration.ofDays(100_000);
  private static final Duration LOADING = Duration.ofMinutes(2);
  private static final ScheduledExecutorService CLOCK =
      Executors.newSingleThreadScheduledExecutor(Threads.daemons("lambo-script-clock"));

  /** Caches resources, because finding one takes a search through all of Spark's jars. */
  private static final Map<String, byte[]> RESOURCES = new ConcurrentHashMap<>();

  private final Process process;
  private final Channel channel;
  private final ScriptOutput output;
  private final InputLog inputs;
  private final Thread drain;
  private volatile boolean killed;

  /** Starts the script's process. The caller must call {@link #greet} next. */
  Interpreter(Script script) throws IOException {
    Language language = script.language();
    ProcessBuilder builder = CallerEnvironment.giveTo(new ProcessBuilder());
    Map<String, String> environment = builder.environment();
    script.caller().addTo(environment);
    chooseLikeDriver(script, environment);
    String folder = Script.workingFolder(script.file(), script.files().keySet());
    String file = script.file().substring(folder.length());
    environment.put("LAMBO_SCRIPT", file);
    environment.put("LAMBO_FUNCTION", script.function());
    environment.put("LAMBO_KEYBOARD", script.caller().keyboard() == null ? "" : "yes");
    Path home =
        Path.of(System.getProperty("java.io.tmpdir"))
            .toRealPath()
            .resolve("lambo-script-" + UUID.randomUUID());
    List<String> command =
        new ArrayList<>(List.of("bash", home.resolve(GUARD).toString(), home.toString()));
    Map<String, String> choices = new HashMap<>(environment);
    choices.put(Language.CALLER, script.caller().choices().getOrDefault(Language.CALLER, ""));
    command.addAll(language.command(file, home, choices));
    builder.command(command).directory(unpack(script, home).resolve(folder).toFile());
    inputs = new InputLog(home);
    process = builder.start();
    channel =
        new Channel(
            process.getInputStream(), process.getOutputStream(), script.caller().keyboard());
    output = new ScriptOutput(process.getErrorStream(), script.caller().keyboard() != null);
    drain = Threads.daemons("lambo-script-output").newThread(output);
    drain.start();
  }

  /**
   * Returns this process's choices of interpreters and threads, for other machines to fall back on.
   */
  static Map<String, String> choices() {
    Map<String, String> choices = new HashMap<>(CallerEnvironment.variables());
    choices
        .keySet()
        .removeIf(
            name ->
                !THREADS.contains(name)
                    && Arrays.stream(Language.values())
                        .noneMatch(language -> language.variables().contains(name)));
    choices.put(Language.CALLER, System.getProperty(Language.CALLER, ""));
    return choices;
  }

  /** Returns a file of the clients or the peers. */
  public static byte[] resource(String name) {
    return RESOURCES.computeIfAbsent(name, Interpreter::read);
  }

  private static byte[] read(String name) {
    try (InputStream in =
        Objects.requireNonNull(
            Interpreter.class.getResourceAsStream("/io/lambo/runner/solvers/scripts/" + name),
            name)) {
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
        throw ScriptFailure.parse(channel.text());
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

  /** Resets the limit on the script's printed output, and starts the list of the run's inputs. */
  public void beginRun() {
    output.beginRun();
    inputs.beginRun();
  }

  /** Returns the files, packages and variables that its last run has used, with their digests. */
  Map<String, String> inputs() {
    return inputs.inputs();
  }

  public Channel channel() {
    return channel;
  }

  /** Sends a question, and returns the channel with the answer in it. */
  public Channel ask(int kind, double[] body, Duration patience) {
    long began = System.nanoTime();
    Future<?> guard = killAfter(patience);
    try {
      channel.send(kind, body);
      if (channel.receiveAnswer() == Channel.FAILED) {
        throw ScriptFailure.parse(channel.text());
      }
      return channel;
    } catch (IOException e) {
      ScriptFailure death =
          Duration.ofNanos(System.nanoTime() - began).compareTo(patience) > 0
              ? new ScriptFailure("it did not return from its start within the timeout")
              : death();
      kill();
      throw death;
    } finally {
      guard.cancel(false);
    }
  }

  /**
   * Kills the process once this thread is interrupted, unless the returned future is cancelled
   * first.
   */
  public Future<?> killIfInterrupted() {
    return killAfter(FOR_EVER);
  }

  /**
   * Kills the process after {@code patience}, or once this thread is interrupted, unless the
   * returned future is cancelled first.
   */
  public Future<?> killAfter(Duration patience) {
    Thread caller = Thread.currentThread();
    long began = System.nanoTime();
    return poll(
        () -> {
          if (caller.isInterrupted()
              || Duration.ofNanos(System.nanoTime() - began).compareTo(patience) > 0) {
            kill();
          }
        });
  }

  static Future<?> poll(Runnable check) {
    return CLOCK.scheduleWithFixedDelay(check, POLL_MILLIS, POLL_MILLIS, TimeUnit.MILLISECONDS);
  }

  public boolean isUsable() {
    return !killed && process.isAlive();
  }

  /** Signals guard.sh, which kills the script's process and its children. */
  public void kill() {
    killed = true;
    process.toHandle().destroy();
    inputs.close();
  }

  /** Waits briefly for the process to end, and returns whether it has. */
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

  /** Returns a failure that explains why the process's pipe has closed. */
  public ScriptFailure death() {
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

  /**
   * Applies the driver's choices of interpreter and thread count, except where this machine has
   * made its own.
   */
  private static void chooseLikeDriver(Script script, Map<String, String> environment) {
    for (List<String> group : List.of(script.language().variables(), THREADS)) {
      if (group.stream().noneMatch(environment::containsKey)) {
        group.stream()
            .filter(script.caller().choices()::containsKey)
            .forEach(
                name -> environment.put(name, script.caller().choices().getOrDefault(name, "")));
      }
    }
    if (THREADS.stream().noneMatch(environment::containsKey)) {
      THREADS.forEach(name -> environment.put(name, "1"));
    }
  }

  private static Path unpack(Script script, Path home) throws IOException {
    Files.createDirectory(
        home,
        java.nio.file.attribute.PosixFilePermissions.asFileAttribute(
            java.nio.file.attribute.PosixFilePermissions.fromString("rwx------")));
    Files.write(home.resolve(GUARD), resource(GUARD));
    for (String own : script.language().clientFiles()) {
      write(home.resolve(own), resource(own));
    }
    Path folder = Files.createDirectory(home.resolve("files"));
    for (Map.Entry<String, byte[]> file : script.files().entrySet()) {
      write(folder.resolve(file.getKey()), file.getValue()).toFile().setExecutable(true);
    }
    return folder;
  }

  private static Path write(Path file, byte[] content) throws IOException {
    Files.createDirectories(Objects.requireNonNull(file.getParent()));
    return Files.write(file, content);
  }
}
