package io.lambo.runner.errors;

import java.util.function.Supplier;

/** Something the user gave is wrong, and nothing has been written. A command exits with 2. */
public final class BadInput extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** Takes a message that names the cause. */
  public BadInput(String message) {
    super(message);
  }

  /** Takes a message, and the refusal that it puts into other words. */
  public BadInput(String message, Throwable cause) {
    super(message, cause);
  }

  /**
   * Runs a step that may refuse its input, and puts where that input came from before the cause.
   */
  public static <T> T at(String origin, Supplier<T> step) {
    try {
      return step.get();
    } catch (IllegalArgumentException e) {
      throw new BadInput(origin + ": " + e.getMessage(), e);
    }
  }
}
