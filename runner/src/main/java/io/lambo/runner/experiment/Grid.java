package io.lambo.runner.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Every combination of problem and size, form, solver and replicate.
 *
 * @param sizes the sizes of each problem, by its name in the tables
 */
public record Grid(
    Map<String, List<Integer>> sizes, List<String> forms, List<String> solvers, int replicates) {

  /** Returns the number of problems, each size counting as one. */
  public int problemCount() {
    return sizes.values().stream().mapToInt(List::size).sum();
  }

  /** Returns the runs, those of one problem and size together. */
  public List<RunKey> runs() {
    List<RunKey> runs = new ArrayList<>();
    sizes.forEach((problem, each) -> each.forEach(n -> addRuns(problem, n, runs)));
    return runs;
  }

  private void addRuns(String problem, int n, List<RunKey> runs) {
    for (String solver : solvers) {
      for (String form : forms) {
        for (int replicate = 0; replicate < replicates; replicate++) {
          runs.add(new RunKey(problem, n, form, solver, replicate));
        }
      }
    }
  }
}
