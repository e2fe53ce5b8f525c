package io.lambo.runner.solvers.scripts.process;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The interpreters of this JVM. One that has finished a run waits a while for the next. */
final class Interpreters {
  private static final Duration KEPT = Duration.ofMinutes(1);
  private static final int MOST_IDLE = 16 + 4 * Runtime.getRuntime().availableProcessors();
  private static final Deque<Idle> IDLE = new ArrayDeque<>();
  private static final Set<Interpreter> ALL = ConcurrentHashMap.newKeySet();

  private record Idle(String script, Interpreter interpreter, long since) {}

  static {
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  ALL.forEach(Interpreter::kill);
                  ALL.forEach(Interpreter::awaitEnd);
                }));
  }

  private Interpreters() {}

  /** Returns an interpreter that has loaded the script, for the caller's exclusive use. */
  static Interpreter take(Script script) {
    synchronized (IDLE) {
      for (Idle idle : IDLE) {
        if (idle.script.equals(script.id()) && idle.interpreter.isUsable()) {
          IDLE.remove(idle);
          return idle.interpreter;
        }
      }
    }
    Interpreter interpreter;
    try {
      interpreter = new Interpreter(script);
    } catch (IOException e) {
      throw new ScriptFailure("cannot start " + script.file() + ": " + e);
    }
    ALL.removeIf(each -> !each.isUsable());
    ALL.add(interpreter);
    try {
      script.confirm(interpreter.greet());
      return interpreter;
    } catch (ScriptFailure e) {
      interpreter.kill();
      boolean lacksPackage = String.valueOf(e.getMessage()).contains("lacks the package ");
      throw e.between(script.title() + ": ", lacksPackage ? script.advice() : "");
    }
  }

  static void giveBack(Script script, Interpreter interpreter) {
    synchronized (IDLE) {
      IDLE.addFirst(new Idle(script.id(), interpreter, System.nanoTime()));
    }
    dismiss();
    Interpreter.later(Interpreters::dismiss, KEPT.plusSeconds(1));
  }

  private static void dismiss() {
    synchronized (IDLE) {
      while (!IDLE.isEmpty()
          && (IDLE.size() > MOST_IDLE
              || System.nanoTime() - IDLE.getLast().since > KEPT.toNanos())) {
        IDLE.removeLast().interpreter.kill();
      }
    }
  }
}
