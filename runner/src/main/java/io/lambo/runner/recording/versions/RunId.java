package io.lambo.runner.recording.versions;

import io.lambo.runner.grid.RunKey;
import java.io.Serializable;

/** What names one run among all that a directory keeps: its key, and the versions that made it. */
public record RunId(RunKey key, int solverVersion, int problemVersion) implements Serializable {
  /** Returns the version of the run's solver. */
  public VersionId solver() {
    return new VersionId(Subject.solver(key.solver()), solverVersion);
  }

  /** Returns the version of the run's problem. */
  public VersionId problem() {
    return new VersionId(Subject.problem(key.problem()), problemVersion);
  }
}
