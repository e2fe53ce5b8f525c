package io.lambo.runner.solvers.scripts;

import io.lambo.runner.solvers.scripts.process.Script;
import java.util.Map;

/** A solver or problem in a child process. A configured copy serves one run at a time. */
public interface Scripted {
  /** Returns what the process runs. */
  Script script();

  /**
   * Returns the digest that the process reports for code that it runs beyond the script's files, or
   * "" if there is none.
   */
  String code();

  /** Returns where the solver or problem comes from, for messages and lists. */
  String source();

  /**
   * Reserves an interpreter and resets it to its state after loading, so that neither is timed as
   * part of the next run.
   *
   * @param problemSeed seeds a problem's random generators; a solver's are seeded by its run
   */
  void reserve(int problemSeed);

  /** Returns the inputs that its process has used for this run, each with its digest. */
  Map<String, String> used();

  /** Gives the reserved interpreter back, for other runs to use. */
  void release();
}
