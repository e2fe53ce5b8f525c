package io.lambo.runner.execution.recovery;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** What began the shutdown of a JVM, as its threads show. */
public enum Shutdown {
  /** Code that is not Spark's called {@code System.exit}. */
  EXIT,
  /** A run has just met an {@code OutOfMemoryError}. */
  OUT_OF_MEMORY,
  /** A signal, such as SIGTERM. */
  SIGNAL,
  /** Anything else, such as Spark itself. */
  OTHER,
  /** No shutdown was seen, as after SIGKILL or a crash. */
  NONE;

  /**
   * Returns the constant with this name, or {@link #NONE} for a text that is blank or cut short.
   */
  static Shutdown parse(String name) {
    return Stream.of(values()).filter(each -> each.name().equals(name)).findAny().orElse(NONE);
  }

  /** Finds what began this JVM's shutdown, by looking at its threads. */
  static Shutdown inProgress() {
    Shutdown found = OTHER;
    for (Map.Entry<Thread, StackTraceElement[]> thread : Thread.getAllStackTraces().entrySet()) {
      if (isSignalHandler(thread.getKey())) {
        return SIGNAL;
      } else if (exitCaller(thread.getValue()).filter(Shutdown::isForeign).isPresent()) {
        found = EXIT;
      }
    }
    return found;
  }

  static boolean isSignalHandler(Thread thread) {
    return thread.getName().matches("SIG\\w+ handler");
  }

  /** Returns the class that called {@code System.exit}, if this thread is in that call. */
  static Optional<String> exitCaller(StackTraceElement[] stack) {
    return Stream.of(stack)
        .map(StackTraceElement::getClassName)
        .dropWhile(name -> !name.equals("java.lang.Shutdown"))
        .filter(name -> !name.matches("(java|jdk|scala)\\..*"))
        .findFirst();
  }

  private static boolean isForeign(String className) {
    return !className.matches("org\\.apache\\.(spark|hadoop)\\..*");
  }
}
