package io.lambo.runner.solvers.scripts;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lambo.runner.Installed;
import io.lambo.runner.Reference;
import io.lambo.runner.grid.Conditions;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.runner.grid.catalog.SifFolder;
import io.lambo.runner.recording.RecordedRun;
import io.lambo.runner.recording.Watchdog;
import io.lambo.runner.recording.rows.Outcome;
import java.util.HashMap;
import java.util.Map;

/** Makes runs of scripts on ROSENBR of four variables, without Spark. */
final class ScriptRuns {
  private ScriptRuns() {}

  static Catalog catalog(String... namesAndTexts) {
    Map<String, byte[]> files = new HashMap<>();
    for (int i = 0; i < namesAndTexts.length; i += 2) {
      files.put(namesAndTexts[i], namesAndTexts[i + 1].getBytes(UTF_8));
    }
    return new Catalog(ScriptRuns.class.getClassLoader(), SifFolder.none(), new Scripts(files));
  }

  static Outcome run(Catalog catalog, String solver, String form, String... settings)
      throws InterruptedException {
    Conditions conditions = Reference.conditions(settings);
    try (Watchdog watchdog = new Watchdog(conditions.timeout())) {
      return watchdog.run(
          new RecordedRun(
              new RunKey("ROSENBR", 4, form, solver, 0), conditions, catalog, row -> {}));
    }
  }

  /** Returns a script whose third line is the body. */
  static String script(String ending, String body) {
    Installed.need(ending);
    return switch (ending) {
      case "py" ->
          "import os, sys, ctypes\ndef minimize(problem):\n    "
              + body.replace("\\n", "\n    ")
              + "\n";
      case "R" -> "\nminimize <- function(problem) {\n" + body + "\n}\n";
      default -> "function x = mine(problem)\n\n" + body + "\nend\n";
    };
  }
}
