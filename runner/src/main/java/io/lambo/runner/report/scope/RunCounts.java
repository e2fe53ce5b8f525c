package io.lambo.runner.report.scope;

import io.lambo.runner.grid.Conditions;
import io.lambo.runner.grid.InstanceSet;
import io.lambo.runner.grid.PlannedRuns;
import io.lambo.runner.grid.Scoring;
import io.lambo.runner.grid.catalog.CodeDigests;
import io.lambo.runner.grid.costs.Cost;
import io.lambo.runner.problems.forms.Form;
import io.lambo.runner.problems.forms.FormChoice;
import io.lambo.runner.recording.versions.History;
import io.lambo.runner.recording.versions.Provenance;
import io.lambo.runner.recording.versions.Subject;
import io.lambo.runner.recording.versions.Version;
import io.lambo.runner.scoring.RunSummary;
import io.lambo.runner.scoring.Summaries;
import io.lambo.runner.scoring.steps.FinalValues;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.store.manifest.Manifest;
import io.lambo.runner.text.NaturalOrder;
import java.io.IOException;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Counts of the stored and the missing runs, on the instances that a report shows. */
public final class RunCounts {
  private final RunSummary summary;
  private final @Nullable Conditions conditions;
  private final RunTally tally;
  private final Summaries.InstanceFilter shown;
  private final List<String> names;
  private final List<Sized> problems;
  private final int missing;
  private final History history;
  private final List<String> omissions;
  private final Provenance provenance;

  /** A problem at one size. */
  public record Sized(String problem, int n) implements Serializable {
    public static final Comparator<Sized> ORDER =
        Comparator.comparing(Sized::problem, NaturalOrder.OF_NAMES).thenComparingInt(Sized::n);
  }

  /** Has the executors count the runs. */
  public RunCounts(Summaries runs, Summaries.InstanceFilter shown) throws IOException {
    Snapshot snapshot = runs.snapshot();
    summary = runs.summary();
    this.shown = shown;
    Manifest manifest = snapshot.manifest();
    PlannedRuns plans = new PlannedRuns(manifest.grids());
    Conditions limits = manifest.conditions();
    conditions = limits;
    Scoring scoring = runs.scoring();
    tally = runs.count(() -> new RunTally(shown, plans, limits, scoring));
    if (tally.hasFinalValues) {
      compareFinalValues(snapshot);
    }
    history = manifest.history();
    provenance = history.provenance();
    missing = plans.count(shown) - tally.planned;
    omissions = manifest.omissions();
    names = tally.solvers.keySet().stream().sorted(NaturalOrder.OF_NAMES).toList();
    problems =
        tally.instances.variants().stream()
            .map(variant -> new Sized(variant.problem(), variant.n()))
            .distinct()
            .sorted(Sized.ORDER)
            .toList();
  }

  /** Whether lambo gave solvers the true derivatives in a form whose values are disturbed. */
  public boolean keepsExactDerivatives(String form) {
    return conditions != null
        && Form.of(form).filter(Form::disturbsValues).isPresent()
        && FormChoice.parse(form, conditions.noiseLevel(), conditions.paperLimits())
            .hasExactDerivatives();
  }

  /** Returns the test of whether an instance is shown. */
  public Summaries.InstanceFilter shown() {
    return shown;
  }

  /** Returns the costs for which scores have been worked out. */
  public List<Cost> costs() {
    return summary.costs();
  }

  /** Returns the number of planned runs that are not there. */
  public int missing() {
    return missing;
  }

  /** Whether a solver ran in a child process. */
  public boolean isPiped(String solver) {
    return CodeDigests.isPiped(code(solver));
  }

  /** Returns the number of instances in the directory, shown or not. */
  public int allInstances() {
    return summary.instances().size();
  }

  /** Returns the instances on which some run is known only by its outcome. */
  public InstanceSet reported() {
    return tally.reported;
  }

  /** Whether a solver is a plug-in or a script of the user's. */
  boolean isUsers(String solver) {
    return CodeDigests.isUsers(code(solver));
  }

  /**
   * Returns the solvers, shown or not, that have runs recorded under a rule such as {@link
   * Provenance#BY_CALLS}.
   */
  public List<String> recorded(String rule) {
    return provenance.solversWith(Provenance.Kind.RECORDING, rule).stream()
        .filter(summary.solvers()::containsKey)
        .toList();
  }

  public Provenance provenance() {
    return provenance;
  }

  public FeasibilityCounts feasibility() {
    return tally.feasibility;
  }

  /** Returns which runs could not be made, and why, in sentences. */
  public List<String> omissions() {
    return omissions;
  }

  public List<String> solvers() {
    return names;
  }

  /** Returns the solvers that have a run on any instance, shown or not. */
  List<String> allSolvers() {
    return summary.solvers().keySet().stream().sorted(NaturalOrder.OF_NAMES).toList();
  }

  /** Whether any run of a solver, shown or not, was imported. */
  boolean isImported(String solver) {
    return Objects.requireNonNull(summary.solvers().get(solver)).isImported();
  }

  public SolverCounts of(String solver) {
    return Objects.requireNonNull(tally.solvers.get(solver));
  }

  /** Returns every instance that has a run of any solver. */
  public InstanceSet instances() {
    return tally.instances;
  }

  public List<Sized> problems() {
    return problems;
  }

  /**
   * Checks each imported outcome against the final values of all runs. It reads the runs in the
   * driver, which is safe because the import already held them all there.
   */
  private void compareFinalValues(Snapshot snapshot) throws IOException {
    FinalValues values = new FinalValues();
    snapshot.forEachRun(values::add);
    snapshot.forEachRun(
        run -> {
          if (run.isReported() && run.leastValue() != null && shown.test(run.key())) {
            of(run.key().solver()).compare(run, values);
          }
        });
  }

  private String code(String solver) {
    return history.current(Subject.solver(solver)).map(Version::code).orElse("");
  }
}
