package io.lambo.runner.report.scope;

import io.lambo.runner.grid.InstanceSet;
import io.lambo.runner.grid.feasibility.Feasibility;
import io.lambo.runner.grid.feasibility.Merit;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.text.Words;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** Which instances have bounds or constraints, and what a reader must know of their scores. */
public final class FeasibilityCounts implements Serializable {
  private static final long serialVersionUID = 1;

  private final Feasibility rule;
  private final InstanceSet constrained = new InstanceSet();
  private final InstanceSet infeasibleStarts = new InstanceSet();

  FeasibilityCounts(Feasibility rule) {
    this.rule = rule;
  }

  void add(RunRow run) {
    Double violation = run.startViolation();
    if (violation != null) {
      constrained.add(run.key());
      if (!Merit.isFeasible(violation, violation)) {
        infeasibleStarts.add(run.key());
      }
    }
  }

  void merge(FeasibilityCounts other) {
    constrained.addAll(other.constrained);
    infeasibleStarts.addAll(other.infeasibleStarts);
  }

  /** Returns the instances with bounds or constraints. */
  public InstanceSet constrained() {
    return constrained;
  }

  public InstanceSet infeasibleStarts() {
    return infeasibleStarts;
  }

  /** Says how violations are scored, if any instance has bounds or constraints. */
  public List<String> rule() {
    if (constrained.isEmpty()) {
      return List.of();
    }
    return List.of(
        rule.equals(Feasibility.MERIT)
            ? "Bounds and constraints are scored by OptiProfiler's merit in place of f, and only a"
                + " feasible point sets f_best."
            : "Only points that violate no bound or constraint by more than "
                + (rule.equals(Feasibility.BY_TAU) ? "τ" : rule.label())
                + " are scored.");
  }

  /**
   * Returns {@link #rule}, and a warning if infeasible starts loosen the targets under the merit.
   */
  public List<String> notes() {
    List<String> notes = new ArrayList<>(rule());
    if (!infeasibleStarts.isEmpty() && rule.equals(Feasibility.MERIT)) {
      notes.add(
          "The start is infeasible on "
              + Words.count(infeasibleStarts.size(), "instance")
              + ". Its penalty widens every target there, so that a feasible point far above"
              + " f_best may count as solving; --feasibility tau judges f itself.");
    }
    return notes;
  }
}
