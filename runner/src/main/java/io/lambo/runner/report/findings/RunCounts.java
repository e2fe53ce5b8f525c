package io.lambo.runner.report.findings;

import io.lambo.runner.analysis.SolverOrder;
import io.lambo.runner.experiment.Names;
import io.lambo.runner.experiment.Origins;
import io.lambo.runner.experiment.RunKey;
import io.lambo.runner.recording.RunRow;
import io.lambo.runner.store.RecordingRules;
import io.lambo.runner.store.Results;
import io.lambo.solver.Status;
import java.io.IOException;
import java.io.Serializable;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What the table runs holds and lacks. It is read without Spark, as {@code status} reads it. */
public final class RunCounts {
  private final Map<String, Tally> solvers = new HashMap<>();
  private final List<String> names;
  private final Set<RunKey> instances = new HashSet<>();
  private final int missing;
  private final int allInstances;
  private final Set<RunKey> reported = new HashSet<>();
  private final Map<String, String> digests;
  private final List<String> omissions;
  private final RecordingRules rules;

  /** A problem at one size. */
  public record Sized(String problem, int n) implements Serializable {
    static final Comparator<Sized> ORDER =
        Comparator.comparing(Sized::problem, SolverOrder.NATURAL).thenComparingInt(Sized::n);
  }

  /** One solver's runs. */
  public static final class Tally {
    public final Map<String, Integer> statuses = new TreeMap<>();
    private final Map<String, Integer> byForm = new HashMap<>();
    private final Map<Cost, Set<String>> formsWith = new EnumMap<>(Cost.class);
    private final Map<Cost, Set<String>> formsWithout = new EnumMap<>(Cost.class);
    public int runs;
    int imported;
    int reported;
    int pastLimits;
    String excess = "";
    int errorsWithTrace;
    boolean onlyValues;

    /** If the solver reports on other runs, these take one iteration; see scores.sql. */
    private int convergedUnnumbered;

    private final Map<Cost, Integer> without = new EnumMap<>(Cost.class);

    /** Returns the number of runs with no record of a cost. */
    int without(Cost cost) {
      boolean numbered = cost == Cost.ITERATIONS && records(cost);
      return without.getOrDefault(cost.counted(), 0) - (numbered ? convergedUnnumbered : 0);
    }

    /** Whether any of its runs has the cost. */
    public boolean records(Cost cost) {
      return formsWith.containsKey(cost.counted());
    }

    /** A solver that lacks a cost has no curve for it, as in profiles.sql. */
    boolean hasCurve(Slice slice, Cost cost) {
      Predicate<Set<String>> any =
          forms -> slice.form() == null ? !forms.isEmpty() : forms.contains(slice.form());
      return runsOn(slice) > 0
          && (any.test(formsWith.getOrDefault(cost.counted(), Set.of()))
              || !any.test(formsWithout.getOrDefault(cost.counted(), Set.of())));
    }

    /** Whether lambo ran it, and it reported no iteration. */
    boolean isSilent() {
      return imported == 0 && without(Cost.ITERATIONS) > 0 && !records(Cost.ITERATIONS);
    }

    int runsOn(Slice slice) {
      return slice.form() == null ? runs : byForm.getOrDefault(slice.form(), 0);
    }

    private void note(Cost cost, RunRow run, @Nullable Number amount) {
      if (amount != null) {
        formsWith.computeIfAbsent(cost, unused -> new HashSet<>()).add(run.key().form());
      } else if ((run.isImported() || run.calls() != null)
          && !run.status().equals(RunRow.REPORTED_FAILED)) {
        without.merge(cost, 1, Integer::sum);
        formsWithout.computeIfAbsent(cost, unused -> new HashSet<>()).add(run.key().form());
      }
    }

    private void add(RunRow run) {
      runs++;
      byForm.merge(run.key().form(), 1, Integer::sum);
      statuses.merge(run.status(), 1, Integer::sum);
      // 0 iterations do not tell, since a solver may report only the start.
      if (run.isImported() || !Objects.equals(run.iterations(), 0)) {
        note(Cost.ITERATIONS, run, run.iterations());
      }
      note(Cost.CALLS, run, run.calls());
      note(Cost.SECONDS, run, run.seconds());
      convergedUnnumbered +=
          run.iterations() == null && run.status().equals(Status.CONVERGED.label()) ? 1 : 0;
      errorsWithTrace += run.isError() && run.calls() != null ? 1 : 0;
      imported += run.isImported() ? 1 : 0;
      reported += run.isReported() ? 1 : 0;
      onlyValues |= run.countsOnlyValues();
    }
  }

  public RunCounts(Results results, Predicate<RunKey> shown) throws IOException {
    Set<RunKey> planned = results.manifest().planned();
    planned.removeIf(shown.negate());
    Set<RunKey> all = new HashSet<>();
    Set<String> present = new HashSet<>();
    results.forEachRun(
        run -> {
          planned.remove(run.key());
          all.add(run.key().instance());
          present.add(run.key().solver());
          if (shown.test(run.key())) {
            instances.add(run.key().instance());
            Tally tally = solvers.computeIfAbsent(run.key().solver(), unused -> new Tally());
            tally.add(run);
            run.excess(results.manifest().conditions())
                .ifPresent(
                    excess -> {
                      tally.pastLimits++;
                      tally.excess = tally.excess.isEmpty() ? excess : tally.excess;
                    });
            if (run.isReported()) {
              reported.add(run.key().instance());
            }
          }
        });
    allInstances = all.size();
    missing = planned.size();
    digests = results.manifest().plugIns();
    rules = results.manifest().rules().only(present::contains);
    omissions = results.manifest().omissions();
    names = solvers.keySet().stream().sorted(SolverOrder.NATURAL).toList();
  }

  /** Returns the number of planned runs that are not there. */
  public int missing() {
    return missing;
  }

  /** Whether a solver ran in a child process. */
  boolean isPiped(String solver) {
    return Origins.isPiped(solver, digests);
  }

  /** Returns the number of instances in the directory, shown or not. */
  int allInstances() {
    return allInstances;
  }

  /** Whether some run on an instance is known only by its outcome. */
  boolean isReported(RunKey instance) {
    return reported.contains(instance);
  }

  /** Whether a solver is a plug-in or a script of the user's. */
  boolean isUsers(String solver) {
    return digests.containsKey("solver " + Names.stem(solver))
        && !Origins.source("solver", digests.getOrDefault("solver " + Names.stem(solver), ""))
            .equals("version");
  }

  /** Returns the rules under which the directory's runs were recorded, shown or not. */
  RecordingRules rules() {
    return rules;
  }

  /** Returns which runs could not be made, and why, in sentences. */
  List<String> omissions() {
    return omissions;
  }

  public List<String> solvers() {
    return names;
  }

  public Tally of(String solver) {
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
