package io.lambo.runner.solvers.scripts.process;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The interpreter that one run holds, so that starting it is no part of the run's time. */
public final class Lease {
  private final Script script;
  private @Nullable Interpreter held;
  private Map<String, String> used = Map.of();

  public Lease(Script script) {
    this.script = script;
  }

  /** Returns the interpreter, and first takes one if none is held or it has died. */
  public synchronized Interpreter acquire() {
    if (held == null || !held.isUsable()) {
      held = Interpreters.take(script);
    }
    return held;
  }

  public synchronized boolean isHeld() {
    return held != null;
  }

  /** Returns the inputs that the interpreter has used while it was held. */
  public synchronized Map<String, String> used() {
    return held == null ? used : held.inputs();
  }

  /** Leaves the interpreter to other runs, unless it has been killed. */
  public synchronized void release() {
    used = used();
    if (held != null && held.isUsable()) {
      Interpreters.giveBack(script, held);
    }
    held = null;
  }
}
