package io.lambo.runner.imports;

import io.lambo.runner.execution.Receipt;
import io.lambo.runner.execution.RunRow;
import io.lambo.runner.execution.Workers;
import io.lambo.runner.experiment.BadInput;
import io.lambo.runner.experiment.Catalog;
import io.lambo.runner.experiment.Conditions;
import io.lambo.runner.experiment.Digest;
import io.lambo.runner.experiment.Instance;
import io.lambo.runner.experiment.Limits;
import io.lambo.runner.experiment.RunKey;
import io.lambo.runner.experiment.Settings;
import io.lambo.runner.imports.Traces.Point;
import io.lambo.runner.problems.Form;
import io.lambo.runner.problems.FormChoice;
import io.lambo.runner.store.Amendment;
import io.lambo.runner.store.Manifest;
import io.lambo.runner.store.Plan;
import io.lambo.runner.store.Results;
import io.lambo.runner.store.ResultsWriter;
import io.lambo.runner.store.StagedPart;
import io.lambo.solver.Problem;
import io.lambo.solver.internal.Words;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The runs that a file adds to a directory, checked against our problems and what is stored. */
public final class Import {
  private static final int NAMES_SHOWN = 8;

  private final Request request;
  private final Results results;
  private final Set<RunKey> replaced = new HashSet<>();
  private final Traces traces;
  private final Catalog catalog;
  private final Conditions conditions;
  private final Map<RunKey, RunRow> stored;
  private final Set<String> ownSolvers = new HashSet<>();
  private final Map<RunKey, Start> starts = new HashMap<>();
  private final Map<List<Object>, Boolean> hasCost = new HashMap<>();
  private final Set<String> unknown = new TreeSet<>();
  private final List<RunRow> fresh = new ArrayList<>();

  /** An instance's value at the start, and who says so. */
  private record Start(double value, String source) {}

  /**
   * What to import.
   *
   * @param redo whether the file replaces all earlier imports of its solvers
   */
  public record Request(TraceFile file, Catalog catalog, boolean redo) {}

  private Import(Request request, Results results, Map<RunKey, RunRow> stored, Traces traces) {
    this.request = request;
    this.results = results;
    this.traces = traces;
    this.stored = stored;
    catalog = request.catalog;
    Manifest manifest = results.manifest();
    conditions = Objects.requireNonNullElse(manifest.conditions(), new Settings().conditions());
    manifest.grids().forEach(grid -> ownSolvers.addAll(grid.solvers()));
    if (request.redo) {
      Set<String> solvers =
          traces.runs().keySet().stream().map(RunKey::solver).collect(Collectors.toSet());
      stored.values().stream()
          .filter(run -> run.isImported() && solvers.contains(run.key().solver()))
          .forEach(run -> replaced.add(run.key()));
      stored.keySet().removeAll(replaced);
    }
    stored.values().forEach(this::remember);
    traces.runs().forEach(this::check);
    Limits.checkRuns((double) stored.size() + fresh.size());
  }

  /**
   * Reads a file and checks all of it.
   *
   * @throws BadInput naming the file, line and column of its first fault
   */
  public static Import of(Request request, Results results) throws IOException {
    TraceFile file = request.file;
    Map<RunKey, RunRow> stored = new HashMap<>();
    results.forEachRun(run -> stored.put(run.key(), run));
    try {
      Traces traces =
          Traces.read(
              file, stored.keySet().stream().map(RunKey::solver).collect(Collectors.toSet()));
      return new Import(request, results, stored, traces);
    } catch (BadInput e) {
      throw new BadInput(file.name() + ": " + e.getMessage());
    } catch (IOException | RuntimeException e) {
      throw new BadInput(file.name() + ": the file is damaged or cut short: " + e.getMessage());
    }
  }

  /** Returns it as checked against the directory as that now stands. */
  public Import against(Results now) throws IOException {
    return now.fingerprint().equals(results.fingerprint())
            && now.manifest().equals(results.manifest())
        ? this
        : of(request, now);
  }

  /** Adds the new runs, all or none. */
  public void commit(ResultsWriter writer, Workers workers) throws IOException {
    if (fresh.isEmpty()) {
      return;
    }
    String id = UUID.randomUUID().toString();
    try (StagedPart part = writer.stage(id)) {
      for (RunRow run : fresh) {
        part.add(run);
        for (Point point : traces.runs().getOrDefault(run.key(), List.of())) {
          part.addImported(
              run.key(),
              point.iteration(),
              known(point.f()),
              point.trueValue(),
              count(point.calls()),
              known(point.seconds()));
        }
      }
    }
    Amendment.removing(replaced)
        .apply(writer, workers, List.of(Receipt.ofPart(id)), results.manifest().withThisWriter());
  }

  /** Returns what the file adds, and what the user should know of it, in lines. */
  public List<String> summary() {
    List<String> lines = new ArrayList<>();
    int repeated = traces.runs().size() - fresh.size();
    String solvers = some(fresh.stream().map(run -> run.key().solver()).distinct().toList());
    lines.add(
        fresh.isEmpty()
            ? "Every run in the file is already there."
            : "New runs: "
                + fresh.size()
                + ", of "
                + solvers
                + "."
                + (repeated > 0 ? " Already there: " + repeated + "." : ""));
    if (!replaced.isEmpty()) {
      lines.add("They replace " + RunKey.describe(replaced) + ".");
    }
    for (Column cost : List.of(Column.CALLS, Column.SECONDS)) {
      List<String> lacking =
          fresh.stream()
              .map(run -> run.key().solver())
              .distinct()
              .filter(solver -> !hasCost.getOrDefault(List.of(solver, cost), false))
              .toList();
      if (!lacking.isEmpty()) {
        lines.add(
            "Left out of the profiles by "
                + cost.label()
                + ", which the file does not give: "
                + some(lacking)
                + ".");
      }
    }
    if (!unknown.isEmpty()) {
      lines.add("Not known to lambo, so taken as they are: " + some(List.copyOf(unknown)) + ".");
    }
    if (!traces.ignored().isEmpty()) {
      lines.add("Ignored columns: " + some(traces.ignored()) + ".");
    }
    return lines;
  }

  private void remember(RunRow run) {
    Double start = run.startValue();
    if (start != null) {
      starts.putIfAbsent(
          run.key().instance(), new Start(start, "the stored run of " + run.key().solver()));
    }
    if (!Objects.equals(run.iterations(), 0)) {
      hasCost.put(List.of(run.key().solver(), Column.CALLS), run.calls() != null);
      hasCost.put(List.of(run.key().solver(), Column.SECONDS), run.seconds() != null);
    }
  }

  private void check(RunKey key, List<Point> points) {
    Point first = points.get(0);
    if (ownSolvers.contains(key.solver().toLowerCase(Locale.ROOT))) {
      throw traces.refusal(
          first,
          Column.SOLVER,
          "lambo itself runs '" + key.solver() + "' in this directory; give yours another name");
    }
    Start start =
        starts.computeIfAbsent(
            key.instance(),
            unused ->
                ours(key, first)
                    .orElse(new Start(first.trueValue(), traces.unit() + " " + first.position())));
    if (!Plan.sameStart(start.value, first.trueValue())) {
      throw traces.refusal(
          first,
          traces.scored(),
          key.instance()
              + " starts at "
              + Words.number(first.trueValue())
              + " here, and at "
              + Words.number(start.value)
              + " in "
              + start.source
              + ". The file is about another problem, or its values are not free of noise");
    }
    points.stream().skip(1).forEach(point -> checkCosts(key.solver(), point));
    RunRow run = summarise(key, points);
    RunRow earlier = stored.get(key);
    if (earlier == null) {
      fresh.add(run);
    } else if (!earlier.message().equals(run.message())) {
      throw traces.refusal(
          first,
          Column.SOLVER,
          "the directory holds other numbers for "
              + key
              + "; add --redo to replace that solver's runs, or use a new solver name or"
              + " replicate");
    }
  }

  /** A cost known on only some rows would make those runs look unsolved in that profile. */
  private void checkCosts(String solver, Point point) {
    for (Column cost : List.of(Column.CALLS, Column.SECONDS)) {
      boolean present = !Double.isNaN(point.cost(cost));
      if (hasCost.computeIfAbsent(List.of(solver, cost), unused -> present) != present) {
        throw traces.refusal(
            point,
            cost,
            solver + " has it on some rows and not on others; give it on all or on none");
      }
    }
  }

  private Optional<Start> ours(RunKey key, Point first) {
    boolean problemKnown = catalog.problems().containsKey(key.problem().split(":", -1)[0]);
    boolean formKnown =
        Arrays.stream(Form.values())
            .anyMatch(form -> (key.form() + ":").startsWith(form.label() + ":"));
    if (!problemKnown || !formKnown) {
      unknown.add(problemKnown ? "the form " + key.form() : key.problem());
      return Optional.empty();
    }
    String place = traces.unit() + " " + first.position() + ", column ";
    Problem problem = BadInput.at(place + "problem", () -> catalog.problem(key.problem()));
    if (key.n() > Math.min(problem.maxSize(), Limits.SIZE)
        || problem.validSize(key.n()) != key.n()) {
      throw traces.refusal(
          first,
          Column.N,
          "lambo's "
              + key.problem()
              + " has no size "
              + key.n()
              + "; if yours is another problem, give it another name");
    }
    if (problem instanceof Problem.General
        && BadInput.at(place + "form", () -> FormChoice.parse(key.form(), 0))
            .form()
            .needsResiduals()) {
      throw traces.refusal(
          first, Column.FORM, key.problem() + " has no residuals, which this form needs");
    }
    Instance instance = BadInput.at(place + "form", () -> new Instance(key, conditions, catalog));
    return Optional.of(new Start(instance.startValue(), "lambo"));
  }

  /** The message holds a digest of the trace, by which a second import knows it again. */
  private static RunRow summarise(RunKey key, List<Point> points) {
    Digest digest = new Digest();
    for (Point p : points) {
      digest.add(
          ByteBuffer.allocate(36)
              .putInt(p.iteration())
              .putDouble(p.f())
              .putDouble(p.trueValue())
              .putDouble(p.calls())
              .putDouble(p.seconds())
              .array());
    }
    Point last = points.get(points.size() - 1);
    double least =
        points.stream().mapToDouble(Point::trueValue).filter(Double::isFinite).min().orElseThrow();
    return new RunRow(
        key,
        RunRow.IMPORTED,
        "made elsewhere; digest " + digest.hex(),
        last.iteration(),
        points.get(0).trueValue(),
        least,
        null,
        null,
        null,
        null,
        count(last.calls()),
        known(last.seconds()));
  }

  private static @Nullable Double known(double value) {
    return Double.isNaN(value) ? null : value;
  }

  private static @Nullable Long count(double value) {
    return Double.isNaN(value) ? null : (long) value;
  }

  private static String some(List<String> names) {
    String shown = String.join(", ", names.subList(0, Math.min(names.size(), NAMES_SHOWN)));
    return names.size() > NAMES_SHOWN
        ? shown + " and " + (names.size() - NAMES_SHOWN) + " more"
        : shown;
  }
}
