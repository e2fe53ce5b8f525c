package io.lambo.runner.exports;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.Selection;
import io.lambo.runner.grid.costs.Measure;
import io.lambo.runner.grid.settings.Setting;
import io.lambo.runner.grid.settings.Settings;
import io.lambo.runner.problems.bbob.BbobProblem;
import io.lambo.runner.problems.forms.Form;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.report.scope.Wording;
import io.lambo.runner.scoring.steps.Part;
import io.lambo.runner.scoring.steps.Progress;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.system.files.Folder;
import io.lambo.runner.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Chooses the runs of a directory that COCO's format can hold, and writes them for cocopp. */
public final class CocoExport {
  private final Snapshot snapshot;
  private final Predicate<RunKey> wanted;

  private CocoExport(Snapshot snapshot, Predicate<RunKey> wanted) {
    this.snapshot = snapshot;
    this.wanted = wanted;
  }

  /**
   * Writes the smooth BBOB runs that the settings name into a new or empty folder. Several solvers
   * get a subfolder each.
   *
   * @return a sentence for each solver
   */
  public static List<String> write(Snapshot snapshot, Settings settings, Folder out)
      throws IOException {
    if (out.fs().exists(out.path()) && !out.list().isEmpty()) {
      throw new BadInput(out + " is not empty; an export needs a folder of its own");
    }
    Set<RunKey> all = snapshot.keys();
    Selection asked =
        new Selection(
                names(all, RunKey::problem), names(all, RunKey::form), names(all, RunKey::solver))
            .named(
                settings.ifGiven(Setting.PROBLEMS),
                settings.ifGiven(Setting.FORMS),
                settings.ifGiven(Setting.SOLVERS));
    IntPredicate sizes = settings.sizeRange();
    Predicate<RunKey> wanted =
        key ->
            asked.covers(key)
                && sizes.test(key.n())
                && key.form().equals(Form.SMOOTH.label())
                && BbobProblem.named(key.problem()).isPresent();
    Map<String, List<CocoFiles.Run>> bySolver =
        new CocoExport(snapshot, wanted)
            .read().stream()
                .collect(
                    Collectors.groupingBy(
                        run -> run.key().solver(), TreeMap::new, Collectors.toList()));
    check(bySolver, asked.solvers());
    List<String> sentences = new ArrayList<>();
    for (Map.Entry<String, List<CocoFiles.Run>> each : bySolver.entrySet()) {
      Folder own = bySolver.size() == 1 ? out : out.child(Wording.fileName(each.getKey()));
      CocoFiles.write(each.getValue(), own);
      sentences.add(
          "Wrote "
              + Words.count(each.getValue().size(), "run")
              + " of "
              + each.getKey()
              + " to "
              + own
              + ".");
    }
    return sentences;
  }

  private static Set<String> names(Set<RunKey> keys, Function<RunKey, String> name) {
    return keys.stream().map(name).collect(Collectors.toSet());
  }

  private static void check(Map<String, List<CocoFiles.Run>> bySolver, Set<String> named) {
    List<String> lacking = named.stream().filter(solver -> !bySolver.containsKey(solver)).toList();
    if (bySolver.isEmpty() || !lacking.isEmpty()) {
      throw new BadInput(
          "COCO's format holds runs on BBOB functions in the form smooth, and there are none"
              + (lacking.isEmpty() ? "" : " of " + Words.some(lacking)));
    }
    if (bySolver.values().stream()
        .anyMatch(runs -> runs.stream().map(run -> run.problem().suite()).distinct().count() > 1)) {
      throw new BadInput(
          "cocopp takes one suite at a time; give --problems bbob or --problems bbob-largescale");
    }
  }

  private List<CocoFiles.Run> read() throws IOException {
    List<CocoFiles.Run> runs = new ArrayList<>();
    for (Part part : Part.of(snapshot)) {
      try (Progress progress =
          new Progress(
              part,
              snapshot.folder().fs().getConf(),
              new Settings().scoring(),
              List.of(Measure.CALLS))) {
        for (RunRow run = progress.nextRun(); run != null; run = progress.nextRun()) {
          if (wanted.test(run.key())) {
            runs.add(improvements(run, progress));
          }
        }
      }
    }
    return runs;
  }

  private static CocoFiles.Run improvements(RunRow run, Progress progress) throws IOException {
    NavigableMap<Double, Double> lows = new TreeMap<>();
    while (progress.nextPoint()) {
      double calls = progress.spent()[Measure.CALLS.place()];
      if (!Double.isNaN(calls)
          && (lows.isEmpty() || progress.value() < lows.lastEntry().getValue())) {
        lows.put(calls, progress.value());
      }
    }
    if (lows.isEmpty()) {
      // Leaving it out would flatter the solver.
      throw new BadInput(
          "the run of "
              + run.key()
              + " has no counted evaluation with a finite value, which COCO's format cannot say;"
              + " choose others with --solvers or --problems");
    }
    return new CocoFiles.Run(
        run.key(),
        BbobProblem.named(run.key().problem()).orElseThrow(),
        lows.keySet().stream().mapToDouble(each -> each).toArray(),
        lows.values().stream().mapToDouble(each -> each).toArray(),
        run.spent()[Measure.CALLS.place()]);
  }
}
