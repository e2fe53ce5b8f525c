package io.lambo.runner.solvers.scripts.process;

import io.lambo.runner.errors.BadInput;
import java.io.BufferedReader;
import java.io.Serializable;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * What scripts get from the command or program that runs them. On the caller's machine they get the
 * caller's whole environment. Another machine gets only the variables that the user has named,
 * since the others may be secret.
 */
public final class Caller implements Serializable {

  private static final long serialVersionUID = 1;

  /**
   * Variables of which each machine has its own correct value, so they do not count as held back.
   */
  private static final Set<String> OF_MACHINE = Set.of("HOME", "PATH", "TMPDIR", "USER");

  private final String id = CallerEnvironment.ID;
  private final HashMap<String, String> choices = new HashMap<>(Interpreter.choices());
  private final HashMap<String, String> sent = new HashMap<>();
  private final TreeSet<String> heldBack = new TreeSet<>(CallerEnvironment.variables().keySet());
  private final Duration timeout;
  private final transient @Nullable BufferedReader keyboard;
  private final transient @Nullable BooleanSupplier cancelled;

  /**
   * Reads the environment as it now is.
   *
   * @param timeout how long a problem may take over a call that belongs to no run
   * @param named the names of the variables to send to other machines
   * @param keyboard what a debugger in a script reads from, if there is a user to answer
   */
  public Caller(
      Duration timeout,
      List<String> named,
      @Nullable BufferedReader keyboard,
      BooleanSupplier cancelled) {
    this.timeout = timeout;
    this.keyboard = keyboard;
    this.cancelled = cancelled;
    for (String name : named) {
      String value = CallerEnvironment.variables().get(name);
      if (value == null) {
        // The message hides any text after '=', which may be a secret.
        throw new BadInput(
            "env takes names of variables that are set, and "
                + name.replaceFirst("=.*", "=…")
                + " is not one");
      }
      sent.put(name, value);
    }
    heldBack.removeIf(
        name -> sent.containsKey(name) || choices.containsKey(name) || OF_MACHINE.contains(name));
  }

  /** Returns a caller that sends no variable to other machines, and has no timeout. */
  public static Caller plain() {
    return new Caller(Interpreter.FOR_EVER, List.of(), null, () -> false);
  }

  /** Does work with scripts outside any run, and kills their interpreters if the user cancels. */
  public void cancellably(Runnable work) {
    Thread thread = Thread.currentThread();
    AtomicBoolean working = new AtomicBoolean(true);
    Future<?> watch =
        Interpreter.poll(
            () -> {
              synchronized (working) {
                if (working.get() && isCancelled()) {
                  thread.interrupt();
                }
              }
            });
    try {
      work.run();
    } finally {
      synchronized (working) {
        working.set(false);
      }
      watch.cancel(false);
      if (isCancelled()) {
        Thread.interrupted();
      }
    }
    if (isCancelled()) {
      throw new CancellationException();
    }
  }

  public Duration timeout() {
    return timeout;
  }

  /** Returns the caller's choices of interpreters and threads. */
  Map<String, String> choices() {
    return choices;
  }

  @Nullable BufferedReader keyboard() {
    return keyboard;
  }

  /** Adds to the environment of a script that starts on another machine. */
  void addTo(Map<String, String> environment) {
    if (!id.equals(CallerEnvironment.ID)) {
      environment.putAll(sent);
      environment.put("LAMBO_HELD_BACK", String.join("=", heldBack));
    }
  }

  private boolean isCancelled() {
    return cancelled != null && cancelled.getAsBoolean();
  }
}
