package io.lambo.runner.scoring.profiles;

import io.lambo.runner.grid.costs.Cost;
import io.lambo.runner.grid.costs.Measure;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.text.Words;
import io.lambo.solver.Status;
import java.io.Serializable;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Which costs one solver's runs record. That decides in which profiles the solver has a curve. */
public final class CostRecord implements Serializable {
  private static final long serialVersionUID = 1;

  private final Set<String> forms = new HashSet<>();
  private final Map<Cost, OfCost> byCost = new HashMap<>();
  private final Set<Measure> used = EnumSet.noneOf(Measure.class);
  private boolean imported;
  private boolean usesDerivatives;
  private boolean mayUseDerivatives;

  /**
   * The number of runs that converged without reporting an iteration. If the solver reports
   * iterations on other runs, each of these counts as one iteration.
   */
  private int convergedBeforeReporting;

  private static final class OfCost implements Serializable {
    private static final long serialVersionUID = 1;

    final Set<String> formsWith = new HashSet<>();
    final Set<String> formsWithout = new HashSet<>();
    int without;
    double mostSpent;
  }

  /**
   * Creates an empty record.
   *
   * @param costs every cost that the record will be asked about
   */
  public CostRecord(List<Cost> costs) {
    costs.forEach(cost -> byCost.put(cost, new OfCost()));
  }

  /** Records one of the solver's runs. */
  public void add(RunRow run) {
    forms.add(run.key().form());
    imported |= run.isImported();
    double[] spent = run.spent();
    // A run of 0 iterations does not show that the solver counts them: it may report only the
    // start.
    boolean atStart = !run.isImported() && Objects.equals(run.iterations(), 0);
    byCost.forEach(
        (cost, record) -> {
          if (!(atStart && cost.weighs(Measure.ITERATIONS))) {
            add(record, run, cost.of(spent, run.key().n()));
          }
        });
    for (Measure kind : Measure.KINDS_OF_CALL) {
      // A solver on values alone may take one Jacobian, to learn the linear constraints.
      if (spent[kind.place()] > (kind == Measure.CJ_EVALS ? 1 : 0)) {
        used.add(kind);
        usesDerivatives |= kind.isDerivative();
      }
    }
    mayUseDerivatives |= run.isImported() && run.gradients() == null;
    if (run.iterations() == null && run.status().equals(Status.CONVERGED.label())) {
      convergedBeforeReporting++;
    }
  }

  private static void add(OfCost record, RunRow run, double amount) {
    if (!Double.isNaN(amount)) {
      if (amount > record.mostSpent && !isMark(run, amount)) {
        record.mostSpent = amount;
      }
      record.formsWith.add(run.key().form());
    } else if ((run.isImported() || run.calls() != null)
        && !run.status().equals(RunRow.REPORTED_FAILED)) {
      record.without++;
      record.formsWithout.add(run.key().form());
    }
  }

  /** Adds the record of further runs of the same solver, and returns this record. */
  public CostRecord merge(CostRecord other) {
    forms.addAll(other.forms);
    other.byCost.forEach(
        (cost, more) -> {
          OfCost own = of(cost);
          own.formsWith.addAll(more.formsWith);
          own.formsWithout.addAll(more.formsWithout);
          own.without += more.without;
          own.mostSpent = Math.max(own.mostSpent, more.mostSpent);
        });
    used.addAll(other.used);
    imported |= other.imported;
    usesDerivatives |= other.usesDerivatives;
    mayUseDerivatives |= other.mayUseDerivatives;
    convergedBeforeReporting += other.convergedBeforeReporting;
    return this;
  }

  /** Whether some solvers take derivatives, and others are known to take none. */
  public static boolean mixDerivatives(Collection<CostRecord> solvers) {
    return solvers.stream().anyMatch(CostRecord::usesDerivatives)
        && solvers.stream().anyMatch(CostRecord::usesValuesAlone);
  }

  /** Whether any of the solver's runs was imported. */
  public boolean isImported() {
    return imported;
  }

  public boolean usesDerivatives() {
    return usesDerivatives;
  }

  public boolean usesValuesAlone() {
    return !usesDerivatives && !mayUseDerivatives && !used.isEmpty();
  }

  /** Returns the kinds of call that the solver makes. */
  public Set<Measure> kindsOfCall() {
    return Collections.unmodifiableSet(used);
  }

  /** Returns the most of a cost that one of the solver's runs spent, solved or not. */
  public double mostSpent(Cost cost) {
    return of(cost).mostSpent;
  }

  /** Whether any of the solver's runs records the cost. */
  public boolean records(Cost cost) {
    return !of(cost).formsWith.isEmpty();
  }

  /** Returns the number of the solver's runs that lack the cost. */
  public int without(Cost cost) {
    return of(cost).without
        - (cost.weighs(Measure.ITERATIONS) && records(cost) ? convergedBeforeReporting : 0);
  }

  /**
   * Whether the solver has a curve. It has none if it has no run, or if its runs lack the cost. A
   * solver whose runs all failed outright has a curve at 0.
   *
   * @param form the form that the profile is about, or null for all forms
   */
  public boolean hasCurve(@Nullable String form, Cost cost) {
    return hasRuns(form) && (has(of(cost).formsWith, form) || !has(of(cost).formsWithout, form));
  }

  /** Whether the solver has a run in a form, or in any if that is null. */
  public boolean hasRuns(@Nullable String form) {
    return has(forms, form);
  }

  private static boolean has(Set<String> some, @Nullable String form) {
    return form == null ? !some.isEmpty() : some.contains(form);
  }

  private OfCost of(Cost cost) {
    return Objects.requireNonNull(byCost.get(cost));
  }

  /**
   * Whether an imported cost is a placeholder for failure, such as 99999 or 1e10, and not a real
   * cost.
   */
  private static boolean isMark(RunRow run, double amount) {
    return run.isReported() && Words.number(amount).matches("9{4,}(\\.9+)?|10{6,}");
  }
}
