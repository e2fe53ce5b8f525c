package io.lambo.runner.imports;

import io.lambo.runner.imports.rows.ImportDraft;
import io.lambo.runner.imports.rows.ImportedRow;
import io.lambo.runner.imports.rows.ImportedRun;
import io.lambo.runner.recording.versions.Observations;
import io.lambo.runner.text.Words;
import java.util.Collection;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;

/** Asks where rows that were read as traces may be something else. */
final class TraceQuestions {
  /** Rows are taken for a trace if repeats would come in falling order less often than this. */
  private static final double CHANCE = 1e-3;

  private TraceQuestions() {}

  /** Repeats of a run look like a trace, so rows without a number must show that they are one. */
  static void askAboutRepeats(String file, List<ImportedRun> runs, ImportDraft draft) {
    boolean mayBeTraces = runs.stream().allMatch(TraceQuestions::costsRise);
    if (!mayBeTraces
        || !(runs.stream().allMatch(TraceQuestions::beginsAtOnce)
            || shareStarts(runs)
            || fallSteadily(runs))) {
      draft.ask(
          file,
          "several rows have one problem and one solver, and no column numbers them. If they are"
              + " repeats of a run, give --rows repeats. If they are its progress"
              + (mayBeTraces ? "" : ", whose costs must be running totals")
              + ", give --rows trace");
    }
  }

  /** A score that is to be maximised would put the worst solver first. */
  static void askAboutSense(String file, List<ImportedRun> runs, ImportDraft draft) {
    long rising =
        runs.stream()
            .filter(
                run ->
                    run.last().trueValue() > run.first().trueValue()
                        && Double.isFinite(run.last().trueValue()))
            .count();
    long falling =
        runs.stream().filter(run -> run.last().trueValue() < run.first().trueValue()).count();
    if (rising > falling) {
      draft.ask(
          file,
          "the value rises in "
              + rising
              + " of "
              + Words.count(runs.size(), "run")
              + ". If it is to be maximised, give --sense max, and otherwise --sense min");
    }
  }

  private static boolean costsRise(ImportedRun run) {
    return steps(
        run,
        (before, next) -> !(next.calls() < before.calls() || next.seconds() < before.seconds()));
  }

  /** No whole run takes one call, or no time. */
  private static boolean beginsAtOnce(ImportedRun run) {
    ImportedRow first = run.first();
    return first.values() <= 1
        || first.calls() <= 1
        || (Double.isNaN(first.calls()) && first.seconds() == 0);
  }

  /** Whether solvers begin at one value on each instance, from which all their other rows fall. */
  private static boolean shareStarts(List<ImportedRun> runs) {
    Collection<List<ImportedRun>> byInstance =
        runs.stream().collect(Collectors.groupingBy(run -> run.key().instance())).values();
    return byInstance.stream().anyMatch(some -> some.size() > 1)
        && byInstance.stream()
            .allMatch(
                some ->
                    some.stream()
                        .allMatch(
                            run ->
                                Observations.sameStart(
                                    run.first().trueValue(), some.get(0).first().trueValue())))
        && runs.stream().filter(run -> run.last().trueValue() < run.first().trueValue()).count() * 2
            > runs.size();
  }

  /** Of the k! orders of k different values, one falls all the way. */
  private static boolean fallSteadily(List<ImportedRun> runs) {
    return runs.stream()
            .allMatch(run -> steps(run, (before, next) -> !(next.trueValue() > before.trueValue())))
        && runs.stream()
                .mapToDouble(
                    run ->
                        CombinatoricsUtils.factorialLog(
                            (int)
                                run.points().stream()
                                    .mapToDouble(ImportedRow::trueValue)
                                    .distinct()
                                    .count()))
                .sum()
            > -Math.log(CHANCE);
  }

  private static boolean steps(ImportedRun run, BiPredicate<ImportedRow, ImportedRow> test) {
    List<ImportedRow> points = run.points();
    return IntStream.range(1, points.size())
        .allMatch(i -> test.test(points.get(i - 1), points.get(i)));
  }
}
