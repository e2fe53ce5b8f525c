package io.lambo.runner.recording.rows;

import java.io.Serializable;
import java.util.Map;

/**
 * The files, packages and variables that a run's Python code used, each with its digest.
 *
 * @param isUsersProblem whether the problem is the user's code, which may depend on inputs that
 *     were not observed
 */
public record UsedInputs(
    Map<String, String> bySolver, Map<String, String> byProblem, boolean isUsersProblem)
    implements Serializable {
  public static final UsedInputs NONE = new UsedInputs(Map.of(), Map.of(), false);
}
