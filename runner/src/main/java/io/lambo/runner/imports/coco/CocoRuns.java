package io.lambo.runner.imports.coco;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.imports.formats.ResultFile;
import io.lambo.runner.imports.rows.ImportNotes;
import io.lambo.runner.imports.rows.ImportOptions;
import io.lambo.runner.imports.rows.ImportedRow;
import io.lambo.runner.imports.rows.ImportedRun;
import io.lambo.runner.imports.rows.Spellings;
import io.lambo.runner.imports.sheets.ImportColumn;
import io.lambo.runner.problems.bbob.BbobFunction;
import io.lambo.runner.problems.bbob.BbobProblem;
import io.lambo.runner.problems.bbob.Suite;
import io.lambo.runner.problems.forms.Form;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.text.NaturalOrder;
import io.lambo.runner.text.Words;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;

/**
 * Joins the index and the data files of an archive into runs. A repeated instance is a replicate.
 */
public final class CocoRuns {
  /** Optima have two decimals. */
  private static final double SAME_OPTIMUM = 1e-3;

  private final ResultFile archive;
  private final Map<String, List<IndexFile.Entry>> indices = new TreeMap<>(NaturalOrder.OF_NAMES);
  private final Map<String, List<DataFile.Block>> data = new HashMap<>();
  private final Map<String, List<DataFile.Block>> ends = new HashMap<>();
  private final Map<RunKey, Integer> repeats;
  private final Map<RunKey, Double> starts = new HashMap<>();
  private final List<String> incomplete = new ArrayList<>();
  private final Set<String> cutShort = new TreeSet<>();
  private final Set<String> otherOptima = new TreeSet<>();
  private long steps;

  private CocoRuns(ResultFile archive, Map<RunKey, Integer> repeats) {
    this.repeats = repeats;
    this.archive = archive;
  }

  /**
   * Reads an archive. Its solvers are named by their algId, unless the options give a name.
   *
   * @param repeats how often each solver has run each instance in the archives of this import
   */
  public static List<ImportedRun> read(
      ResultFile archive,
      ImportOptions options,
      Spellings spellings,
      ImportNotes notes,
      Map<RunKey, Integer> repeats)
      throws IOException {
    if (!options.prefix().isEmpty()) {
      throw new BadInput(
          "COCO's problems are lambo's own, so they take no --prefix; --solver renames the solver");
    }
    CocoRuns reader = new CocoRuns(archive, repeats);
    Archive.forEachFile(
        archive.file(), (path, content) -> BadInput.at(path, () -> reader.add(path, content)));
    String fallback = archive.file().name().replaceFirst("(?i)(\\.tar)?\\.(t?gz|tar|zip)$", "");
    List<ImportedRun> runs =
        reader.runs(
            algId ->
                spellings.solver(
                    Stream.of(options.solver(), algId, fallback)
                        .filter(name -> !name.isBlank())
                        .findFirst()
                        .orElse("coco")));
    if (runs.isEmpty()) {
      throw new BadInput(
          "it holds no runs in COCO's .info and .dat files; a table must be unpacked first");
    }
    notes.add(archive.name() + ": COCO's data, with " + Words.count(runs.size(), "run") + ".");
    warn(
        notes,
        "runs that lack their data or their entry in a .info file are left out",
        reader.incomplete);
    warn(
        notes,
        "runs count only as far as their data go, although a .info file says that they got lower",
        reader.cutShort);
    warn(
        notes,
        "f_opt is not that of the function and instance named, so these may be other problems",
        reader.otherOptima);
    notes.rule(
        runs.stream().map(run -> run.key().solver()).distinct().toList(),
        "solved at τ when the value that COCO logged reaches the target");
    return runs;
  }

  private static void warn(ImportNotes notes, String what, Collection<String> files) {
    if (!files.isEmpty()) {
      notes.add("Warning: " + what + ", in: " + Words.some(files) + ".");
    }
  }

  private CocoRuns add(String path, byte[] content) {
    String text = new String(content, StandardCharsets.UTF_8);
    String stem = FilenameUtils.removeExtension(path);
    switch (FilenameUtils.getExtension(path).toLowerCase(Locale.ROOT)) {
      case "info" -> indices.put(path, IndexFile.read(path, text));
      case "tdat" -> ends.put(stem, DataFile.read(text).stream().map(DataFile.Block::end).toList());
      default -> {
        List<DataFile.Block> blocks = DataFile.read(text);
        data.put(stem, blocks);
        steps += blocks.stream().mapToInt(block -> block.steps().size()).sum();
      }
    }
    if (steps > ResultFile.MAX_ROWS) {
      throw ResultFile.tooLarge();
    }
    return this;
  }

  private List<ImportedRun> runs(UnaryOperator<String> solverName) {
    Map<String, List<IndexFile.Entry>> byFile =
        indices.values().stream()
            .flatMap(List::stream)
            .collect(
                Collectors.groupingBy(
                    IndexFile.Entry::data, LinkedHashMap::new, Collectors.toList()));
    data.keySet().stream()
        .filter(file -> !byFile.containsKey(file))
        .sorted()
        .forEach(file -> incomplete.add(file + ".dat"));
    List<ImportedRun> runs = new ArrayList<>();
    byFile.forEach(
        (file, entries) -> {
          List<DataFile.Block> blocks = data.get(file);
          if (blocks == null) {
            throw new BadInput("a .info file lists " + file + ".dat, which is missing");
          }
          Map<Integer, DataFile.Block> own = byEntry(entries, blocks);
          Map<Integer, DataFile.Block> last = byEntry(entries, ends.getOrDefault(file, List.of()));
          if (own.size() < Math.max(entries.size(), blocks.size())) {
            incomplete.add(file + ".dat");
          }
          own.forEach(
              (i, block) ->
                  runs.add(
                      run(
                          solverName.apply(entries.get(i).solver()),
                          entries.get(i),
                          block,
                          last.getOrDefault(i, block))));
        });
    return runs;
  }

  /**
   * Pairs the runs of a data file with their entries. They stand in the same order, but a run that
   * was cut short may be missing on either side, so the optima decide where they can.
   */
  private static Map<Integer, DataFile.Block> byEntry(
      List<IndexFile.Entry> entries, List<DataFile.Block> blocks) {
    double[] optima = entries.stream().mapToDouble(entry -> entry.problem().optimum()).toArray();
    Map<Integer, DataFile.Block> paired = new TreeMap<>();
    for (DataFile.Block block : blocks) {
      IntStream.range(0, optima.length)
          .filter(
              i -> Math.abs(optima[i] - block.optimum()) < SAME_OPTIMUM && !paired.containsKey(i))
          .findFirst()
          .ifPresent(i -> paired.put(i, block));
    }
    int both = Math.min(entries.size(), blocks.size());
    if (paired.size() < both) {
      paired.clear();
      IntStream.range(0, both).forEach(i -> paired.put(i, blocks.get(i)));
    }
    return paired;
  }

  /** Makes a run that begins with lambo's start at no cost, and ends at its last evaluation. */
  private ImportedRun run(
      String solver, IndexFile.Entry entry, DataFile.Block block, DataFile.Block end) {
    BbobProblem problem = entry.problem();
    RunKey first = new RunKey(problem.fullName(), entry.n(), Form.SMOOTH.label(), solver, 0);
    double start =
        starts.computeIfAbsent(
            first.instance(),
            unused -> problem.objective(entry.n()).value(problem.start(entry.n())));
    double optimum = problem.optimum();
    List<ImportedRow> rows = new ArrayList<>(List.of(row(1, 0, start, 0)));
    double lowest = Double.POSITIVE_INFINITY;
    long spent = 0;
    for (DataFile.Step step :
        Stream.concat(block.steps().stream(), end.steps().stream()).toList()) {
      if (step.distance() < lowest && step.evaluations() >= spent) {
        lowest = step.distance();
        spent = step.evaluations();
        // Rounding may put a logged value below the optimum.
        rows.add(row(step.line(), rows.size(), optimum + Math.max(0, lowest), spent));
      }
    }
    // A .dat file has a line each time that the distance falls by a factor of 10^0.2, or less.
    if (2 * (entry.distance() + BbobProblem.FINAL_TARGET) < lowest
        && lowest > BbobProblem.FINAL_TARGET) {
      cutShort.add(entry.data() + ".dat");
    }
    if (Math.abs(block.optimum() - optimum) >= SAME_OPTIMUM) {
      refuseOtherFunction(entry, block.optimum());
      otherOptima.add(entry.data() + ".dat");
    }
    long total = Math.max(entry.evaluations(), Math.max(block.evaluations(), end.evaluations()));
    if (total > spent) {
      rows.add(
          row(
              rows.get(rows.size() - 1).position(),
              rows.size(),
              optimum + Math.max(0, lowest),
              total));
    }
    return new ImportedRun(
        new RunKey(
            first.problem(),
            first.n(),
            first.form(),
            solver,
            repeats.merge(first, 1, Integer::sum) - 1),
        rows,
        RunRow.IMPORTED,
        "",
        new ImportedRun.Source(
            archive.name() + ": " + entry.data() + ".dat", "line", ImportColumn.F, false, false));
  }

  /** The ERT does not depend on which instance a run names, but it does on which function. */
  private static void refuseOtherFunction(IndexFile.Entry entry, double optimum) {
    BbobProblem named = entry.problem();
    for (int function = 1; function <= Suite.FUNCTIONS; function++) {
      if (Math.abs(BbobFunction.optimum(function, named.instance()) - optimum) < SAME_OPTIMUM) {
        throw new BadInput(
            entry.data()
                + ".dat has the f_opt of function "
                + function
                + ", and its .info file names function "
                + named.function());
      }
    }
  }

  private static ImportedRow row(int line, int place, double f, long evaluations) {
    double count = (double) evaluations;
    return new ImportedRow(line, place, f, f, count, Double.NaN, count, 0, 0);
  }
}
