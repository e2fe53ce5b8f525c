package io.lambo.runner.imports.checks;

import io.lambo.runner.imports.rows.ImportOptions;
import io.lambo.runner.imports.rows.ImportedRow;
import io.lambo.runner.imports.rows.ImportedRun;
import io.lambo.runner.imports.sheets.ImportColumn;
import io.lambo.runner.recording.versions.Observations;
import io.lambo.runner.text.Words;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Checks that the rows which were read as traces are the progress of a minimisation. */
final class ProgressChecks {
  /**
   * Repeats of a run fall or rise at random, so they hardly ever fall this often without a rise.
   */
  private static final int LEAST_FALLS = 10;

  private ProgressChecks() {}

  /**
   * Rows with no iteration number must have rising costs, and must begin at the first call, begin
   * at a value that the solvers share, or fall steadily.
   */
  static Optional<String> unnumberedRows(FileRuns file) {
    if (!file.holdsTraces()
        || file.layout().has(ImportColumn.ITERATION)
        || file.table().conventions().restarts()
        || file.table().options().rows() != ImportOptions.Rows.UNSAID) {
      return Optional.empty();
    }
    List<ImportedRun> runs = file.runs();
    boolean costsRise = runs.stream().allMatch(ProgressChecks::costsRise);
    if (costsRise
        && (runs.stream().allMatch(ProgressChecks::beginsAtOnce)
            || shareStarts(runs)
            || fallSteadily(runs))) {
      return Optional.empty();
    }
    return Optional.of(
        "several rows have one problem and one solver, and no column numbers them. If they are"
            + " repeats of a run, give --rows repeats. If they are its progress"
            + (costsRise ? "" : ", whose costs must be running totals")
            + ", give --rows trace");
  }

  /** Unless the sense is given, no more traces may end above their start than below it. */
  static Optional<String> risingValues(FileRuns file) {
    if (file.layout().has(ImportColumn.SENSE)
        || file.table().options().sense() != ImportOptions.Sense.UNSAID) {
      return Optional.empty();
    }
    List<ImportedRun> runs = file.runs();
    long rising =
        runs.stream()
            .filter(
                run ->
                    run.last().trueValue() > run.first().trueValue()
                        && Double.isFinite(run.last().trueValue()))
            .count();
    long falling =
        runs.stream().filter(run -> run.last().trueValue() < run.first().trueValue()).count();
    if (rising <= falling) {
      return Optional.empty();
    }
    return Optional.of(
        "the value rises in "
            + rising
            + " of "
            + Words.count(runs.size(), "run")
            + ". If it is to be maximised, give --sense max, and otherwise --sense min");
  }

  private static boolean costsRise(ImportedRun run) {
    return steps(
        run,
        (before, next) -> !(next.calls() < before.calls() || next.seconds() < before.seconds()));
  }

  /**
   * Whether the first row costs at most one call, or no time, which is too little for a whole run.
   */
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

  /** Whether no value ever rises, and the runs together fall often enough to rule out chance. */
  private static boolean fallSteadily(List<ImportedRun> runs) {
    long falls =
        runs.stream()
            .mapToLong(
                run -> run.points().stream().map(ImportedRow::trueValue).distinct().count() - 1)
            .sum();
    return falls >= LEAST_FALLS
        && runs.stream()
            .allMatch(
                run -> steps(run, (before, next) -> !(next.trueValue() > before.trueValue())));
  }

  private static boolean steps(ImportedRun run, BiPredicate<ImportedRow, ImportedRow> test) {
    List<ImportedRow> points = run.points();
    return IntStream.range(1, points.size())
        .allMatch(i -> test.test(points.get(i - 1), points.get(i)));
  }
}
