package io.lambo.runner.solvers.scripts.process;

import io.lambo.runner.errors.Causes;

/** A script or its process went wrong. The message is one sentence for the user. */
public final class ScriptFailure extends IllegalArgumentException {
  private static final long serialVersionUID = 1;
  private final String traceback;

  public ScriptFailure(String message) {
    this(message, "");
  }

  private ScriptFailure(String message, String traceback) {
    super(message);
    this.traceback = traceback;
  }

  /** Reads the body of a message 'failed', in which a traceback may follow a form feed. */
  public static ScriptFailure parse(String body) {
    String[] parts = body.split("\f", 2);
    return new ScriptFailure(parts[0], parts.length > 1 ? parts[1] : "");
  }

  /** Returns the script's traceback if the root cause is a script's failure, and otherwise "". */
  public static String tracebackOf(Throwable thrown) {
    return Causes.root(thrown) instanceof ScriptFailure failure ? failure.traceback : "";
  }

  /** Returns a copy of this failure with text before and after its message. */
  public ScriptFailure between(String before, String after) {
    return new ScriptFailure(before + getMessage() + after, traceback);
  }
}
