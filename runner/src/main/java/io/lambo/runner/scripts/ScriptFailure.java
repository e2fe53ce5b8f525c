package io.lambo.runner.scripts;

/** A script or its process went wrong. The message is all that the user needs. */
public final class ScriptFailure extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  ScriptFailure(String message) {
    super(message);
  }
}
