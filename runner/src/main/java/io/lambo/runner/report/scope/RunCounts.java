package io.lambo.runner.report.scope;

import io.lambo.runner.catalog.CodeDigests;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.store.manifest.RecordingRules;
import io.lambo.runner.text.NaturalOrder;
import io.lambo.runner.text.Words;
import java.io.IOException;
import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;

/** What the table runs holds and lacks. It is read without Spark, as {@code status} reads it. */
public final class RunCounts {
  private final Map<String, SolverCounts> solvers = new HashMap<>();
  private final List<String> names;
  private final Set<RunKey> instances = new HashSet<>();
  private final int missing;
  private final int allInstances;
  private final FeasibilityCounts feasibility;
  private final Set<RunKey> reported = new HashSet<>();
  private final Map<String, String> digests;
  private final List<String> omissions;
  private final RecordingRules rules;

  /** A problem at one size. */
  public record Sized(String problem, int n) implements Serializable {
    static final Comparator<Sized> ORDER =
        Comparator.comparing(Sized::problem, NaturalOrder.OF_NAMES).thenComparingInt(Sized::n);
  }

  public RunCounts(Snapshot snapshot, Predicate<RunKey> shown) throws IOException {
    Set<RunKey> planned = snapshot.manifest().planned();
    planned.removeIf(shown.negate());
    Set<RunKey> all = new HashSet<>();
    Set<String> present = new HashSet<>();
    feasibility = new FeasibilityCounts(snapshot.manifest().scoring().merit());
    snapshot.forEachRun(
        run -> {
          planned.remove(run.key());
          if (run.isConstrained()) {
            feasibility.add(run, shown.test(run.key()));
          }
          all.add(run.key().instance());
          present.add(run.key().solver());
          if (shown.test(run.key())) {
            instances.add(run.key().instance());
            solvers
                .computeIfAbsent(run.key().solver(), unused -> new SolverCounts())
                .add(run, snapshot.manifest().conditions());
            if (run.isReported()) {
              reported.add(run.key().instance());
            }
          }
        });
    allInstances = all.size();
    missing = planned.size();
    digests = snapshot.manifest().plugIns();
    rules = snapshot.manifest().rules().only(present::contains);
    omissions = snapshot.manifest().omissions();
    names = solvers.keySet().stream().sorted(NaturalOrder.OF_NAMES).toList();
  }

  /** Returns the number of planned runs that are not there. */
  public int missing() {
    return missing;
  }

  /** Whether a solver ran in a child process. */
  public boolean isPiped(String solver) {
    return CodeDigests.isPiped(solver, digests);
  }

  /** Returns the number of instances in the directory, shown or not. */
  public int allInstances() {
    return allInstances;
  }

  /** Whether some run on an instance is known only by its outcome. */
  public boolean isReported(RunKey instance) {
    return reported.contains(instance);
  }

  /** Whether a solver is a plug-in or a script of the user's. */
  boolean isUsers(String solver) {
    return digests.containsKey("solver " + Words.stem(solver))
        && !CodeDigests.source("solver", digests.getOrDefault("solver " + Words.stem(solver), ""))
            .equals("version");
  }

  /** Returns the rules under which the directory's runs were recorded, shown or not. */
  public RecordingRules rules() {
    return rules;
  }

  public FeasibilityCounts feasibility() {
    return feasibility;
  }

  /** Returns which runs could not be made, and why, in sentences. */
  public List<String> omissions() {
    return omissions;
  }

  public List<String> solvers() {
    return names;
  }

  public SolverCounts of(String solver) {
    return Objects.requireNonNull(solvers.get(solver));
  }

  /** Returns every instance that has a run of any solver. */
  public Set<RunKey> instances() {
    return instances;
  }

  public List<Sized> problems() {
    return instances.stream()
        .map(key -> new Sized(key.problem(), key.n()))
        .distinct()
        .sorted(Sized.ORDER)
        .toList();
  }

  List<Integer> replicates() {
    return instances.stream().map(RunKey::replicate).distinct().sorted().toList();
  }
}
