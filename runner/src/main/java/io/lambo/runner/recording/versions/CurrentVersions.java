package io.lambo.runner.recording.versions;

import io.lambo.runner.grid.Grid;
import io.lambo.runner.grid.RunKey;
import java.io.Serializable;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * The number of the current version of each solver and problem. A name that is not listed is at
 * version 1.
 */
public record CurrentVersions(Map<String, Integer> solvers, Map<String, Integer> problems)
    implements Serializable {
  /** The number for a solver or problem whose versions have all been set aside. */
  public static final int NONE = 0;

  public int ofSolver(String name) {
    return solvers.getOrDefault(name, 1);
  }

  public int ofProblem(String name) {
    return problems.getOrDefault(name, 1);
  }

  public int of(Subject subject) {
    return subject.isSolver() ? ofSolver(subject.name()) : ofProblem(subject.name());
  }

  /** Returns the id that a run with this key has under the current versions. */
  public RunId run(RunKey key) {
    return new RunId(key, ofSolver(key.solver()), ofProblem(key.problem()));
  }

  /** Whether both versions of a run are current, so that the run belongs in the tables. */
  public boolean contains(RunId run) {
    return run.solverVersion() == ofSolver(run.key().solver())
        && run.problemVersion() == ofProblem(run.key().problem());
  }

  /** Returns the current versions of only the solvers and problems of a grid. */
  CurrentVersions within(Grid grid) {
    Map<String, Integer> someSolvers = new TreeMap<>(solvers);
    Map<String, Integer> someProblems = new TreeMap<>(problems);
    someSolvers.keySet().retainAll(Set.copyOf(grid.solvers()));
    someProblems.keySet().retainAll(grid.sizes().keySet());
    return new CurrentVersions(someSolvers, someProblems);
  }
}
