package io.lambo.runner.report.scope;

import io.lambo.runner.grid.InstanceSet;
import io.lambo.runner.problems.bbob.BbobProblem;
import io.lambo.runner.scoring.profiles.InstanceScores;
import io.lambo.runner.scoring.profiles.Scores;
import io.lambo.runner.text.NaturalOrder;
import io.lambo.runner.text.Words;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Which of a report's instances are ranked, and why the others are not. */
public final class Coverage implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int NAMED = 6;

  private final InstanceSet ranked = new InstanceSet();
  private final Map<String, Integer> missing = new HashMap<>();
  private final Set<String> incompleteProblems = new HashSet<>();
  private final Map<String, Integer> solved = new HashMap<>();
  private final Map<String, Integer> judged = new HashMap<>();
  private int incomplete;
  private int unjudged;
  private boolean byTargets;

  private Coverage() {}

  /** Works out the coverage on the executors, and merges it on the driver. */
  public static Coverage of(ShownScores scores) {
    Coverage all = new Coverage();
    scores.collect("Finding the common instances", Coverage::ofProblems).forEach(all::merge);
    return all;
  }

  private static Coverage ofProblems(Scores scores) {
    Coverage some = new Coverage();
    some.byTargets = scores.scoring().byTargets();
    scores.all().forEach(instance -> some.add(instance, scores.solvers()));
    return some;
  }

  private void add(InstanceScores instance, List<String> solvers) {
    boolean isComplete = true;
    for (int solver = 0; solver < solvers.size(); solver++) {
      if (instance.isMissing(solver)) {
        isComplete = false;
        missing.merge(solvers.get(solver), 1, Integer::sum);
      } else if (instance.hasRun(solver) && instance.isJudged()) {
        judged.merge(solvers.get(solver), 1, Integer::sum);
        solved.merge(solvers.get(solver), instance.isSolved(solver) ? 1 : 0, Integer::sum);
      }
    }
    if (!isComplete) {
      incomplete++;
      incompleteProblems.add(instance.key().problem());
    } else if (instance.isRanked()) {
      ranked.add(instance.key());
    } else {
      unjudged++;
    }
  }

  private void merge(Coverage other) {
    ranked.addAll(other.ranked);
    other.missing.forEach((solver, runs) -> missing.merge(solver, runs, Integer::sum));
    other.solved.forEach((solver, runs) -> solved.merge(solver, runs, Integer::sum));
    other.judged.forEach((solver, runs) -> judged.merge(solver, runs, Integer::sum));
    incompleteProblems.addAll(other.incompleteProblems);
    incomplete += other.incomplete;
    unjudged += other.unjudged;
    byTargets |= other.byTargets;
  }

  /** Returns the ranked instances, which are the only ones that count in a share. */
  public InstanceSet ranked() {
    return ranked;
  }

  /** Whether some instance, ranked or not, lacks no solver's run. */
  public boolean hasCommonInstance() {
    return !ranked.isEmpty() || unjudged > 0;
  }

  /**
   * Returns how many judged runs of each solver solved their instance at the tightest tolerance,
   * including instances that are not ranked.
   */
  public Map<String, Integer> solved() {
    return Collections.unmodifiableMap(solved);
  }

  /** Returns how many judged runs each solver has. */
  public Map<String, Integer> judged() {
    return Collections.unmodifiableMap(judged);
  }

  /** Says what is left out of the ranking, and how to fill it in. */
  public List<String> notes(UnaryOperator<String> label) {
    List<String> notes = new ArrayList<>();
    if (incomplete > 0) {
      notes.add(
          (hasCommonInstance()
                  ? "Solvers are ranked only where all of them have been run. That leaves out "
                      + Words.count(incomplete, "instance")
                      + ", on "
                  : "There is no ranking, since no instance has a run of every solver. Runs are"
                      + " missing on ")
              + Words.some(
                  incompleteProblems.stream().sorted(NaturalOrder.OF_NAMES).toList(), NAMED)
              + ". To fill them in, run or import "
              + Words.some(
                  missing.entrySet().stream()
                      .sorted(Map.Entry.comparingByKey(NaturalOrder.OF_NAMES))
                      .map(
                          each ->
                              label.apply(each.getKey())
                                  + " ("
                                  + Words.count(each.getValue(), "run")
                                  + ")")
                      .toList(),
                  NAMED)
              + " there. To rank the other solvers there, name them in the report's --solvers.");
    }
    if (byTargets
        && incompleteProblems.stream().anyMatch(name -> BbobProblem.named(name).isPresent())) {
      notes.add(
          "The table ert and the figures of run times use every instance. As in COCO, they compare"
              + " solvers by function and size, even on different instances.");
    }
    if (unjudged > 0) {
      notes.add(
          (ranked.isEmpty()
                  ? "There is no share solved: on "
                  : "The ranking leaves out what cannot be judged: on ")
              + Words.count(unjudged, "instance")
              + (byTargets
                  ? " no best value is known to measure the targets from. Give --tolerances"
                  : " no best value is known, and only one solver has run. Add another solver")
              + ", or give the problem its f_best.");
    }
    return notes;
  }

  /** Returns a short form of {@link #notes}, for a figure's caption. */
  public List<String> remarks() {
    return incomplete + unjudged == 0
        ? List.of()
        : List.of(
            "Left out, for want of a run or a best value: "
                + Words.count(incomplete + unjudged, "instance")
                + ".");
  }
}
