package io.lambo.runner.imports.directories;

import io.lambo.runner.grid.Conditions;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.catalog.CodeDigests;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.recording.versions.Inputs;
import io.lambo.runner.recording.versions.Observations;
import io.lambo.runner.recording.versions.SettingDifference;
import io.lambo.runner.recording.versions.Subject;
import io.lambo.runner.text.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the solvers and problems that have the same name in two directories, but differ. */
final class Differences {
  private final DirectoryRuns here;
  private final DirectoryRuns there;

  /** The first difference that was found for each solver and problem, named without its options. */
  private final Map<String, String> ofSolvers = new TreeMap<>();

  private final Map<String, String> ofProblems = new TreeMap<>();

  /**
   * Compares two directories. The {@code outdated} solvers of {@code there} will not be ranked, so
   * their runs may differ.
   */
  Differences(DirectoryRuns here, DirectoryRuns there, Set<String> outdated) {
    this.here = here;
    this.there = there.settingAside(outdated);
    compareCode(there);
    compareInstances(there);
    compareSolvers();
    compareRuns();
  }

  /**
   * Returns a sentence for each setting that differs. A prefix cannot resolve such a difference.
   */
  static List<String> ofSettings(DirectoryRuns here, DirectoryRuns there) {
    Conditions ours = here.manifest().conditions();
    if (ours == null || here.own().findAny().isEmpty() || there.own().findAny().isEmpty()) {
      return List.of();
    }
    return SettingDifference.between(there.manifest().conditions(), ours, there.runs().values())
        .stream()
        .map(
            each ->
                each.key()
                    + " is "
                    + each.before()
                    + " there, and "
                    + each.now()
                    + " in "
                    + here.name())
        .toList();
  }

  /**
   * Whether two rows of one key tell of the same run. The times of lambo's own runs always differ,
   * and are not compared.
   */
  static boolean areEqual(RunRow ours, RunRow theirs) {
    Stream<Function<RunRow, @Nullable Object>> columns =
        Stream.of(
            RunRow::status,
            RunRow::iterations,
            RunRow::startValue,
            RunRow::leastValue,
            RunRow::values,
            RunRow::gradients,
            RunRow::products,
            RunRow::calls);
    return columns.allMatch(column -> Objects.equals(column.apply(ours), column.apply(theirs)))
        && (!ours.isImported() || Objects.equals(ours.seconds(), theirs.seconds()))
        // The message of an imported trace holds its digest.
        && (!ours.status().equals(RunRow.IMPORTED) || ours.message().equals(theirs.message()));
  }

  Set<String> solvers() {
    return ofSolvers.keySet();
  }

  Set<String> problems() {
    return ofProblems.keySet();
  }

  /** Returns a sentence for each problem and solver that differs. */
  List<String> sentences() {
    return Stream.concat(ofProblems.values().stream(), ofSolvers.values().stream()).toList();
  }

  private void compareCode(DirectoryRuns allThere) {
    Map<Subject, Map<String, String>> inputsThere = allThere.inputs();
    Set<Subject> compared = there.inputs().keySet();
    inputsThere.keySet().removeIf(subject -> subject.isSolver() && !compared.contains(subject));
    here.inputs()
        .forEach(
            (subject, ours) -> {
              Map<String, String> theirs = inputsThere.getOrDefault(subject, Map.of());
              List<String> keys =
                  subject.isSolver()
                      ? Inputs.differing(ours, theirs)
                      : Inputs.differingAsProblems(ours, theirs);
              if (!keys.isEmpty()) {
                String how =
                    keys.contains(Inputs.CODE)
                        ? ": its code is " + code(theirs) + " there, and " + code(ours) + " here"
                        : " in what it used: " + Words.some(keys);
                (subject.isSolver() ? ofSolvers : ofProblems)
                    .put(subject.name(), "the " + subject + " differs" + how);
              }
            });
  }

  private static String code(Map<String, String> inputs) {
    return CodeDigests.shown(inputs.getOrDefault(Inputs.CODE, ""));
  }

  /** Built-in and imported problems have no digest, so their starts must show that they agree. */
  private void compareInstances(DirectoryRuns allThere) {
    Map<RunKey, RunRow> traced = new HashMap<>();
    Map<String, Boolean> sized = new HashMap<>();
    here.runs()
        .forEach(
            (key, run) -> {
              sized.put(key.problem(), key.n() != RunKey.UNKNOWN_SIZE);
              if (run.hasStart()) {
                traced.putIfAbsent(key.instance(), run);
              }
            });
    allThere
        .runs()
        .forEach(
            (key, theirs) -> {
              RunRow ours = theirs.hasStart() ? traced.get(key.instance()) : null;
              boolean hasSize = key.n() != RunKey.UNKNOWN_SIZE;
              if (sized.getOrDefault(key.problem(), hasSize) != hasSize) {
                problemDiffers(
                    key, "has an n " + (hasSize ? "there, and none here" : "here, and none there"));
              } else if (ours != null && !Observations.sameStart(start(ours), start(theirs))) {
                problemDiffers(
                    key,
                    "starts at f = "
                        + Words.number(start(theirs))
                        + " there, and at "
                        + Words.number(start(ours))
                        + " here");
              } else if (ours != null && ours.isConstrained() != theirs.isConstrained()) {
                problemDiffers(
                    key,
                    "has bounds or constraints only " + (ours.isConstrained() ? "here" : "there"));
              }
            });
  }

  private void problemDiffers(RunKey run, String how) {
    ofProblems.putIfAbsent(Words.stem(run.problem()), "the problem " + run.problem() + " " + how);
  }

  private static double start(RunRow run) {
    return Objects.requireNonNullElse(run.startValue(), Double.NaN);
  }

  private void compareSolvers() {
    Set<String> ownHere = here.ownSolvers();
    Set<String> ownThere = there.ownSolvers();
    Map<String, Integer> revisionsHere = here.revisions();
    Map<String, Integer> revisionsThere = there.revisions();
    Map<String, String> spellings = new HashMap<>();
    here.solvers().forEach(solver -> spellings.put(solver.toLowerCase(Locale.ROOT), solver));
    for (String theirs : there.solvers()) {
      String ours = spellings.get(theirs.toLowerCase(Locale.ROOT));
      if (ours == null) {
        continue;
      }
      if (ownHere.contains(ours) != ownThere.contains(theirs)) {
        solverDiffers(
            theirs,
            "the solver "
                + theirs
                + " was imported "
                + (ownHere.contains(ours)
                    ? "there, and run by lambo here"
                    : "here, and run by lambo there"));
      } else if (!ours.equals(theirs)) {
        solverDiffers(theirs, "the solver " + theirs + " is spelled " + ours + " here");
      } else if (!Objects.equals(revisionsHere.get(ours), revisionsThere.get(theirs))) {
        solverDiffers(
            theirs,
            "the solver "
                + theirs
                + " is at revision "
                + revisionsThere.get(theirs)
                + " there, and "
                + revisionsHere.get(ours)
                + " here");
      }
    }
  }

  /**
   * A run that ended in error is no difference, because the other directory's finished run replaces
   * it.
   */
  private void compareRuns() {
    Map<String, List<RunKey>> unequal = new TreeMap<>();
    there
        .runs()
        .forEach(
            (key, theirs) -> {
              RunRow ours = here.runs().get(key);
              if (ours != null
                  && !ours.isError()
                  && !theirs.isError()
                  && !areEqual(ours, theirs)
                  && !ofProblems.containsKey(Words.stem(key.problem()))) {
                unequal.computeIfAbsent(key.solver(), unused -> new ArrayList<>()).add(key);
              }
            });
    unequal.forEach(
        (solver, keys) ->
            solverDiffers(
                solver,
                "the solver "
                    + solver
                    + " has other numbers there in "
                    + Words.count(keys.size(), "run")
                    + ", such as on "
                    + Collections.min(keys, RunKey.ORDER).instance()));
  }

  private void solverDiffers(String solver, String sentence) {
    ofSolvers.putIfAbsent(Words.stem(solver), sentence);
  }
}
