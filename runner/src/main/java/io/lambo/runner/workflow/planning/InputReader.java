package io.lambo.runner.workflow.planning;

import io.lambo.runner.execution.parallel.Workers;
import io.lambo.runner.solvers.scripts.process.Script;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Reads the current values of a script's inputs, on the machine where its runs would be made. */
@FunctionalInterface
public interface InputReader {
  /** Asks an interpreter on this machine. */
  InputReader HERE = Script::currentInputs;

  /** Returns a value for each key. */
  Map<String, String> read(Script script, Set<String> keys) throws IOException;

  /**
   * Returns a reader that asks on an executor, whose files and packages may differ from the
   * driver's.
   */
  static InputReader on(Workers executors) {
    return (script, keys) -> {
      TreeSet<String> sent = new TreeSet<>(keys);
      return executors
          .map(
              "Checking the inputs of " + script.title(),
              List.of(script),
              (each, hadoop) -> new HashMap<>(each.currentInputs(sent)))
          .get(0);
    };
  }
}
