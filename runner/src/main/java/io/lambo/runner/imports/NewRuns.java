package io.lambo.runner.imports;

import io.lambo.runner.grid.Limits;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.settings.Settings;
import io.lambo.runner.imports.checks.MissingRuns;
import io.lambo.runner.imports.rows.ImportCost;
import io.lambo.runner.imports.rows.ImportedRow;
import io.lambo.runner.imports.rows.ImportedRun;
import io.lambo.runner.imports.sheets.ImportColumn;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.store.manifest.Manifest;
import io.lambo.runner.text.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The runs that some files add to a directory, checked against each other and against what is
 * stored.
 */
final class NewRuns {
  private static final List<ImportCost> COSTS =
      List.of(ImportCost.ITERATIONS, ImportCost.CALLS, ImportCost.SECONDS);

  private final Import.Request request;
  private final Snapshot snapshot;
  private final Map<RunKey, RunRow> stored = new HashMap<>();
  private final Set<RunKey> replaced = new HashSet<>();
  private final Map<List<Object>, Boolean> hasCost = new HashMap<>();
  private final Map<RunKey, ImportedRun> seen = new LinkedHashMap<>();
  private final List<ImportedRun> fresh = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  /**
   * Compares the runs of the files with each other and with the directory.
   *
   * @throws BadInput naming the file, line and column of the first run that does not fit
   */
  NewRuns(
      Import.Request request,
      Snapshot snapshot,
      List<RunRow> storedRuns,
      List<ImportedRun> tabled,
      List<ImportedRun> archived,
      List<String> reading) {
    this.request = request;
    this.snapshot = snapshot;
    storedRuns.forEach(run -> stored.put(run.key(), run));
    notes.addAll(reading);
    List<ImportedRun> runs = completed(Stream.concat(tabled.stream(), archived.stream()).toList());
    check(runs);
    // COCO logs every run, whereas a table may leave out the failures.
    for (ImportedRun failed :
        MissingRuns.asFailures(
            runs.subList(0, tabled.size()), stored.values(), request.hints().missing())) {
      seen.put(failed.key(), failed);
      fresh.add(failed);
    }
    Limits.checkRuns((double) stored.size() + fresh.size());
  }

  /** Returns every run of the files. */
  Collection<ImportedRun> all() {
    return seen.values();
  }

  /** Returns the runs of the files that the directory lacks. */
  List<ImportedRun> fresh() {
    return fresh;
  }

  /** Returns the stored runs that stay current. */
  Set<RunKey> stored() {
    return stored.keySet();
  }

  /** Returns the stored runs that --redo moves to the history. */
  Set<RunKey> replaced() {
    return replaced;
  }

  /** Returns what the user is told about the import. */
  List<String> summary() {
    List<String> lines = new ArrayList<>(notes);
    int repeated = seen.size() - fresh.size();
    List<RunRow> rows = fresh.stream().map(ImportedRun::row).toList();
    lines.add(
        rows.isEmpty()
            ? "Every run in the file is already there."
            : "New runs: "
                + rows.size()
                + ", of "
                + Words.some(solvers(rows, run -> true))
                + "."
                + (repeated > 0 ? " Already there: " + repeated + "." : ""));
    if (!replaced.isEmpty()) {
      lines.add(
          "They begin a new version. Kept in the history, and no longer ranked: "
              + RunKey.describe(replaced)
              + ".");
    }
    for (ImportCost cost : COSTS) {
      add(
          lines,
          "Left out of the profiles by " + cost.label() + ", which the file does not give: ",
          solvers(rows, run -> !hasCost.getOrDefault(List.of(run.key().solver(), cost), true)));
    }
    add(
        lines,
        "Only values were counted, so any gradients and products are missing from the calls of: ",
        solvers(rows, RunRow::countsOnlyValues));
    Map<String, RunRow.Excess> past = new TreeMap<>();
    rows.forEach(
        run ->
            run.excess(snapshot.manifest().conditions())
                .ifPresent(
                    excess -> past.merge(run.key().solver(), excess, RunRow.Excess::orLarger)));
    add(
        lines,
        "Warning: these go past the limits that lambo's own runs here had, and may solve more for"
            + " that reason: ",
        past.entrySet().stream()
            .map(each -> each.getKey() + " (" + each.getValue().words() + ")")
            .toList());
    return lines;
  }

  private static void add(List<String> lines, String sentence, Collection<String> names) {
    if (!names.isEmpty()) {
      lines.add(sentence + Words.some(names) + ".");
    }
  }

  private static List<String> solvers(List<RunRow> rows, Predicate<RunRow> test) {
    return rows.stream().filter(test).map(run -> run.key().solver()).distinct().toList();
  }

  /** Sets aside the stored runs that --redo replaces, and gives each run its size and its start. */
  private List<ImportedRun> completed(List<ImportedRun> runs) {
    if (request.redo()) {
      Set<String> solvers =
          runs.stream().map(run -> run.key().solver()).collect(Collectors.toSet());
      stored.values().stream()
          .filter(run -> run.isImported() && solvers.contains(run.key().solver()))
          .forEach(run -> replaced.add(run.key()));
      stored.keySet().removeAll(replaced);
    }
    List<ImportedRun> sized = withSizes(runs);
    CommonStarts starts = new CommonStarts(sized, stored.values(), this::mayDrawItsOwnStart);
    add(
        notes,
        "The solvers begin at points of their own, so f_start is the highest first value on: ",
        starts.problems());
    return sized.stream().map(starts::complete).toList();
  }

  /**
   * A solver cannot choose its start on one of lambo's problems. On other problems, a row numbered
   * 0 is taken for the common start unless the user gives --own-starts.
   */
  private boolean mayDrawItsOwnStart(ImportedRun run) {
    boolean claimsStart = run.source().numbered() && run.first().iteration() == 0;
    return !request.catalog().problems().containsKey(Words.stem(run.key().problem()))
        && (request.hints().ownStarts() || !claimsStart);
  }

  /**
   * Gives a run without n the size that other runs on its problem have. Otherwise the runs would
   * count as different instances.
   */
  private List<ImportedRun> withSizes(List<ImportedRun> runs) {
    Map<String, Set<Integer>> sizes = new HashMap<>();
    Stream.concat(
            stored.keySet().stream(),
            runs.stream().map(ImportedRun::key).filter(key -> key.n() != RunKey.UNKNOWN_SIZE))
        .forEach(
            key -> sizes.computeIfAbsent(key.problem(), unused -> new TreeSet<>()).add(key.n()));
    Set<String> taken = new TreeSet<>();
    List<ImportedRun> sized = new ArrayList<>();
    for (ImportedRun run : runs) {
      String problem = run.key().problem();
      Set<Integer> known = sizes.getOrDefault(problem, Set.of(RunKey.UNKNOWN_SIZE));
      boolean given = run.key().n() != RunKey.UNKNOWN_SIZE;
      if (given && known.contains(RunKey.UNKNOWN_SIZE)) {
        throw run.refusal(
            run.first(),
            ImportColumn.N,
            "the directory holds "
                + problem
                + " without n; import the earlier files again together with this one, with --redo");
      } else if (!given && known.size() > 1) {
        throw run.refusal(
            run.first(),
            ImportColumn.N,
            "it is missing, and " + problem + " is here in the sizes " + known);
      }
      sized.add(given ? run : run.withSize(known.iterator().next()));
      if (!given && !known.contains(RunKey.UNKNOWN_SIZE)) {
        taken.add(problem + " (n = " + known.iterator().next() + ")");
      }
    }
    add(
        notes,
        "With no n, these are taken to be the problems of the other runs; --prefix keeps them"
            + " apart: ",
        taken);
    return sized;
  }

  private void check(List<ImportedRun> runs) {
    Manifest manifest = snapshot.manifest();
    Set<String> own =
        Stream.concat(
                manifest.grids().stream().flatMap(grid -> grid.solvers().stream()),
                stored.values().stream()
                    .filter(run -> !run.isImported())
                    .map(run -> run.key().solver())
                    .distinct())
            .map(solver -> solver.toLowerCase(Locale.ROOT))
            .collect(Collectors.toSet());
    for (RunRow run : stored.values()) {
      if (!Objects.equals(run.iterations(), 0) && !run.status().equals(RunRow.REPORTED_FAILED)) {
        hasCost.put(List.of(run.key().solver(), ImportCost.ITERATIONS), run.iterations() != null);
        hasCost.put(List.of(run.key().solver(), ImportCost.CALLS), run.calls() != null);
        hasCost.put(List.of(run.key().solver(), ImportCost.SECONDS), run.seconds() != null);
      }
    }
    TraceChecks traces =
        new TraceChecks(
            request.catalog(),
            Objects.requireNonNullElse(manifest.conditions(), new Settings().conditions()),
            stored.values());
    for (ImportedRun run : runs) {
      RunKey key = run.key();
      if (own.contains(key.solver().toLowerCase(Locale.ROOT))) {
        throw run.refusal(
            run.first(),
            ImportColumn.SOLVER,
            "lambo itself runs '" + key.solver() + "' in this directory; give yours another name");
      }
      ImportedRun twin = seen.put(key, run);
      if (twin != null) {
        throw run.refusal(
            run.first(),
            ImportColumn.PROBLEM,
            key
                + " is on "
                + twin.place()
                + " of "
                + twin.source().file()
                + " too, with or without its n");
      }
      if (run.isTrace()) {
        traces.check(run);
      }
      RunRow earlier = stored.get(key);
      if (earlier == null) {
        checkCosts(run);
        fresh.add(run);
      } else if (!run.isStoredAs(earlier)) {
        throw run.refusal(
            run.first(),
            ImportColumn.SOLVER,
            "the directory holds other numbers or another outcome for "
                + key
                + "; add --redo to begin a new version of that solver, or give this solver another"
                + " name");
      }
    }
    add(notes, "Not known to lambo, so taken as they are: ", traces.unknown());
  }

  /**
   * Refuses a cost that a solver has on only some rows, since the runs without that cost would look
   * unsolved in its profile.
   */
  private void checkCosts(ImportedRun run) {
    String solver = run.key().solver();
    int skipped = run.isTrace() || run.status().equals(RunRow.REPORTED_FAILED) ? 1 : 0;
    for (ImportedRow point : run.points().subList(skipped, run.points().size())) {
      for (ImportCost cost : COSTS) {
        boolean present =
            !Double.isNaN(point.cost(cost))
                && (cost != ImportCost.ITERATIONS || run.source().numbered());
        if (hasCost.computeIfAbsent(List.of(solver, cost), unused -> present) != present) {
          throw run.refusal(
              point,
              cost.column(),
              solver
                  + " has it on some rows and not on others; give it on all, or leave its column"
                  + " out with --ignore");
        }
      }
      if (COSTS.stream().allMatch(cost -> Double.isNaN(point.cost(cost)))) {
        throw run.refusal(point, ImportColumn.COST, "the run is solved, but has no cost");
      }
    }
  }
}
