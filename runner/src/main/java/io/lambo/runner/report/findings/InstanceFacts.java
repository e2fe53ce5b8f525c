package io.lambo.runner.report.findings;

import io.lambo.runner.execution.parallel.Transfer;
import io.lambo.runner.grid.InstanceSet;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.Scoring;
import io.lambo.runner.report.scope.Scope;
import io.lambo.runner.report.scope.Wording;
import io.lambo.runner.scoring.Summaries;
import io.lambo.runner.scoring.steps.InstanceRow;
import io.lambo.runner.scoring.steps.Target;
import io.lambo.runner.text.Words;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;

/** What a report needs from the table {@code instances}. The executors read the table in parts. */
public final class InstanceFacts implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int UNIMPROVED_LISTED = 200;

  private final HashMap<RunKey, Target> drawn = new HashMap<>();
  private final ArrayList<RunKey> firstUnimproved = new ArrayList<>();
  private int unimproved;
  private int known;
  private int infeasible;

  /** What an executor must know of the report's instances. */
  private record Shown(
      DrawnInstances drawn,
      InstanceSet ranked,
      InstanceSet reported,
      InstanceSet constrained,
      Scoring scoring)
      implements Serializable {}

  private InstanceFacts() {}

  /** Gathers the facts on the executors, and merges them on the driver. */
  public static InstanceFacts of(Summaries runs, Scope scope) {
    Shown shown =
        new Shown(
            DrawnInstances.of(scope),
            scope.coverage().ranked(),
            scope.counts().reported(),
            scope.counts().feasibility().constrained(),
            scope.scoring());
    JavaRDD<InstanceFacts> parts =
        runs.instances()
            .mapPartitions(
                rows -> {
                  InstanceFacts some = new InstanceFacts();
                  rows.forEachRemaining(row -> some.add(row, shown));
                  return List.of(some).iterator();
                });
    InstanceFacts all = new InstanceFacts();
    Transfer.collect(parts, runs.describe("Reading f_best")).forEach(all::merge);
    return all;
  }

  /** Returns the targets of the instances that are drawn. */
  public Map<RunKey, Target> drawn() {
    return drawn;
  }

  /** Returns the number of ranked instances whose f_best is not below their start. */
  public int unimproved() {
    return unimproved;
  }

  /**
   * Returns the first of the instances that {@link #unimproved} counts, in the order of their keys.
   */
  public List<RunKey> firstUnimproved() {
    return firstUnimproved;
  }

  /** Returns notes on where f_best comes from, and on instances with no feasible point. */
  List<String> notes(Scope scope) {
    List<String> notes = new ArrayList<>();
    int ranked = scope.coverage().ranked().size();
    if (ranked > 0 && scope.needsBestValues()) {
      notes.add(
          !scope.scoring().bestKnown()
              ? "f_best is the lowest value found on each instance, so a solver is judged only"
                  + " against the others here."
              : "A known best value stands behind f_best on "
                  + Wording.whole(known)
                  + " of "
                  + Words.count(ranked, "instance")
                  + (known == ranked
                      ? "."
                      : ". On the others it is the lowest value that these solvers found."));
    }
    if (infeasible > 0) {
      notes.add(
          "No solver found a feasible point on "
              + Words.count(infeasible, "instance")
              + ", solved by none.");
    }
    return notes;
  }

  private void add(InstanceRow row, Shown shown) {
    RunKey key = row.key();
    if (shown.drawn.contains(key)) {
      drawn.put(key, row.target(shown.scoring));
    }
    if (shown.ranked.contains(key)) {
      known += row.known() == null ? 0 : 1;
      infeasible += Double.isNaN(row.best()) && shown.constrained.contains(key) ? 1 : 0;
      // An imported outcome may solve an instance that has no start.
      if (!row.target(shown.scoring).hasScale() && !shown.reported.contains(key)) {
        unimproved++;
        list(key);
      }
    }
  }

  private void merge(InstanceFacts other) {
    drawn.putAll(other.drawn);
    unimproved += other.unimproved;
    known += other.known;
    infeasible += other.infeasible;
    other.firstUnimproved.forEach(this::list);
  }

  private void list(RunKey instance) {
    firstUnimproved.add(
        -Collections.binarySearch(firstUnimproved, instance, RunKey.ORDER) - 1, instance);
    if (firstUnimproved.size() > UNIMPROVED_LISTED) {
      firstUnimproved.remove(UNIMPROVED_LISTED);
    }
  }
}
