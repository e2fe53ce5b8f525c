package io.lambo.runner.imports;

import io.lambo.runner.catalog.Catalog;
import io.lambo.runner.errors.BadInput;
import io.lambo.runner.execution.Workers;
import io.lambo.runner.grid.Limits;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.imports.formats.ImportColumn;
import io.lambo.runner.imports.formats.ResultFile;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.settings.Settings;
import io.lambo.runner.store.Amendment;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.store.StagedPart;
import io.lambo.runner.store.StoreWriter;
import io.lambo.runner.store.manifest.Manifest;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The runs that some files add to a directory, checked against each other and against what is
 * stored.
 */
public final class Import {
  private static final int NAMES_SHOWN = 8;
  private static final List<ImportColumn> COSTS =
      List.of(ImportColumn.ITERATION, ImportColumn.CALLS, ImportColumn.SECONDS);

  private final Request request;
  private final Snapshot snapshot;
  private final Map<RunKey, RunRow> stored = new HashMap<>();
  private final Set<RunKey> replaced = new HashSet<>();
  private final Map<List<Object>, Boolean> hasCost = new HashMap<>();
  private final Map<RunKey, ImportedRun> seen = new HashMap<>();
  private final List<ImportedRun> fresh = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  /**
   * What to import.
   *
   * @param redo whether the files replace all earlier imports of their solvers
   */
  public record Request(
      List<ResultFile> files, ImportOptions hints, Catalog catalog, boolean redo) {}

  private Import(Request request, Snapshot snapshot) {
    this.request = request;
    this.snapshot = snapshot;
  }

  /**
   * Reads the files and checks all of them.
   *
   * @throws BadInput naming the file, line and column of the first fault
   */
  public static Import of(Request request, Snapshot snapshot) throws IOException {
    Import checked = new Import(request, snapshot);
    snapshot.forEachRun(run -> checked.stored.put(run.key(), run));
    checked.check(checked.read());
    return checked;
  }

  /** Returns it as checked against the directory as that now stands. */
  public Import against(Snapshot now) throws IOException {
    return now.isSameAs(snapshot) ? this : of(request, now);
  }

  /** Adds the new runs, all or none. */
  public void commit(StoreWriter writer, Workers workers) throws IOException {
    if (fresh.isEmpty()) {
      return;
    }
    StagedPart part = writer.stage(UUID.randomUUID().toString());
    try (part) {
      for (ImportedRun run : fresh) {
        run.write(part);
      }
    }
    Amendment.removing(replaced)
        .apply(writer, workers, List.of(part.output()), snapshot.manifest().withThisWriter());
  }

  /**
   * Returns how the files were read, what they add, and what the user should know of it, in lines.
   */
  public List<String> summary() {
    List<String> lines = new ArrayList<>(notes);
    int repeated = seen.size() - fresh.size();
    List<RunRow> rows = fresh.stream().map(ImportedRun::row).toList();
    lines.add(
        rows.isEmpty()
            ? "Every run in the file is already there."
            : "New runs: "
                + rows.size()
                + ", of "
                + some(solvers(rows, run -> true))
                + "."
                + (repeated > 0 ? " Already there: " + repeated + "." : ""));
    if (!replaced.isEmpty()) {
      lines.add("They replace " + RunKey.describe(replaced) + ".");
    }
    for (ImportColumn cost : COSTS) {
      add(
          lines,
          "Left out of the profiles by "
              + (cost == ImportColumn.ITERATION ? "iterations" : cost.label())
              + ", which the file does not give: ",
          solvers(rows, run -> !hasCost.getOrDefault(List.of(run.key().solver(), cost), true)));
    }
    add(
        lines,
        "Only values were counted, so any gradients and products are missing from the calls of: ",
        solvers(rows, RunRow::countsOnlyValues));
    Map<String, String> past = new TreeMap<>();
    rows.forEach(
        run ->
            run.excess(snapshot.manifest().conditions())
                .ifPresent(
                    excess ->
                        past.putIfAbsent(
                            run.key().solver(), run.key().solver() + " (" + excess + ")")));
    add(
        lines,
        "Warning: these go past the limits that lambo's own runs here had, and may solve more for"
            + " that reason: ",
        past.values());
    return lines;
  }

  static String some(Collection<String> names) {
    return names.stream().limit(NAMES_SHOWN).collect(Collectors.joining(", "))
        + (names.size() > NAMES_SHOWN ? " and " + (names.size() - NAMES_SHOWN) + " more" : "");
  }

  private static void add(List<String> lines, String sentence, Collection<String> names) {
    if (!names.isEmpty()) {
      lines.add(sentence + some(names) + ".");
    }
  }

  private static List<String> solvers(List<RunRow> rows, Predicate<RunRow> test) {
    return rows.stream().filter(test).map(run -> run.key().solver()).distinct().toList();
  }

  private List<ImportedRun> read() {
    Map<String, String> spellings = new HashMap<>();
    stored
        .keySet()
        .forEach(key -> spellings.put(key.solver().toLowerCase(Locale.ROOT), key.solver()));
    List<ImportedRun> runs = new ArrayList<>();
    for (ResultFile file : request.files) {
      FileContents contents = FileContents.read(file, request.hints, spellings);
      runs.addAll(contents.runs());
      notes.addAll(contents.notes());
    }
    if (request.redo) {
      Set<String> solvers =
          runs.stream().map(run -> run.key().solver()).collect(Collectors.toSet());
      stored.values().stream()
          .filter(run -> run.isImported() && solvers.contains(run.key().solver()))
          .forEach(run -> replaced.add(run.key()));
      stored.keySet().removeAll(replaced);
    }
    return withSizes(runs);
  }

  /**
   * A run without n must meet the others on its problem, or each would seem to have missed the
   * other's instance.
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
        manifest.grids().stream()
            .flatMap(grid -> grid.solvers().stream())
            .map(solver -> solver.toLowerCase(Locale.ROOT))
            .collect(Collectors.toSet());
    for (RunRow run : stored.values()) {
      if (!Objects.equals(run.iterations(), 0) && !run.status().equals(RunRow.REPORTED_FAILED)) {
        hasCost.put(List.of(run.key().solver(), ImportColumn.ITERATION), run.iterations() != null);
        hasCost.put(List.of(run.key().solver(), ImportColumn.CALLS), run.calls() != null);
        hasCost.put(List.of(run.key().solver(), ImportColumn.SECONDS), run.seconds() != null);
      }
    }
    TraceChecks traces =
        new TraceChecks(
            request.catalog,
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
                + " too; repeats need a column replicate");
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
            "the directory holds other numbers for "
                + key
                + "; add --redo to replace that solver's runs, or use a new solver name or"
                + " replicate");
      }
    }
    add(notes, "Not known to lambo, so taken as they are: ", traces.unknown());
    Limits.checkRuns((double) stored.size() + fresh.size());
  }

  /** A cost known on only some rows would make those runs look unsolved in that profile. */
  private void checkCosts(ImportedRun run) {
    String solver = run.key().solver();
    int skipped = run.status().equals(RunRow.REPORTED_SOLVED) ? 0 : 1;
    for (ImportedRow point : run.points().subList(skipped, run.points().size())) {
      for (ImportColumn cost : COSTS) {
        boolean present =
            !Double.isNaN(point.cost(cost))
                && (cost != ImportColumn.ITERATION || run.source().numbered());
        if (hasCost.computeIfAbsent(List.of(solver, cost), unused -> present) != present) {
          throw run.refusal(
              point,
              cost,
              solver + " has it on some rows and not on others; give it on all or on none");
        }
      }
      if (COSTS.stream().allMatch(cost -> Double.isNaN(point.cost(cost)))) {
        throw run.refusal(point, ImportColumn.COST, "the run is solved, but has no cost");
      }
    }
  }
}
