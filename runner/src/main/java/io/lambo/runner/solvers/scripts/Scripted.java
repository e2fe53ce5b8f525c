package io.lambo.runner.solvers.scripts;

import io.lambo.runner.solvers.scripts.process.Script;
import java.util.Map;

/** A solver or problem in a child process. A configured copy serves one run at a time. */
public interface Scripted {
  /** Returns what the process runs. */
  Script script();

  /**
   * Returns the process's own digest of the code that it runs beside its files, if there is any.
   */
  String code();

  /** Returns where it comes from, for messages and lists. */
  String source();

  /**
   * Has an interpreter ready as it was when it had loaded, so that none of that is part of the next
   * run. A problem's generators get this seed, and a solver's get the one of its run.
   */
  void reserve(int problemSeed);

  /** Returns the inputs that its process has used for this run, each with its digest. */
  Map<String, String> used();

  /** Gives that interpreter back. */
  void release();
}
