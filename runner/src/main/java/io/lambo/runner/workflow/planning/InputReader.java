package io.lambo.runner.workflow.planning;

import io.lambo.runner.execution.parallel.Workers;
import io.lambo.runner.solvers.scripts.process.Script;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Tells the values that some inputs have now, where a script's runs would be made. */
@FunctionalInterface
public interface InputReader {
  /** Asks an interpreter on this machine. */
  InputReader HERE = Script::currentInputs;

  /** Returns a value for each key. */
  Map<String, String> read(Script script, Set<String> keys) throws IOException;

  /** Returns one that asks on an executor, whose files and packages may not be the driver's. */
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
