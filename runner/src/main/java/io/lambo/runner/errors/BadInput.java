package io.lambo.runner.errors;

import java.util.List;
import java.util.function.Supplier;

/** Something the user gave is wrong, and nothing has been written. A command exits with 2. */
public final class BadInput extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final String[] lines;

  /** Reports one mistake, with a message that names it. */
  public BadInput(String message) {
    this(List.of(message));
  }

  /** Reports several mistakes together, so that the user can fix them all at once. */
  public BadInput(List<String> messages) {
    super(String.join("\n", messages));
    lines = messages.toArray(String[]::new);
  }

  /** Reports a mistake with a message that rewords the exception {@code cause}. */
  public BadInput(String message, Throwable cause) {
    super(message, cause);
    lines = new String[] {message};
  }

  /** Returns one message for each mistake. */
  public List<String> lines() {
    return List.of(lines);
  }

  /**
   * Runs a step that may reject its input, and prefixes any rejection with {@code origin}, which
   * says where the input came from.
   */
  public static <T> T at(String origin, Supplier<T> step) {
    try {
      return step.get();
    } catch (IllegalArgumentException e) {
      throw new BadInput(origin + ": " + e.getMessage(), e);
    }
  }
}
