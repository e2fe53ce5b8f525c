package io.lambo.runner.scoring.steps;

import io.lambo.runner.execution.parallel.Cursor;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.Scoring;
import io.lambo.runner.grid.costs.Measure;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.store.KeyedRows;
import io.lambo.runner.store.Table;
import io.lambo.solver.Status;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoublePredicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * The second step of scoring: for one run and each tolerance, what it had spent at the first point
 * that met the target. These are the run's rows of the table scores.
 *
 * @param judged false if f_best rests on nothing but the runs of this run's solver
 * @param spent for each tolerance, as {@link Cost#of} takes it; null where it did not solve
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and there are millions.
public record Arrivals(RunKey key, boolean judged, double[] @Nullable [] spent) {
  private static final int ITERATIONS = Measure.ITERATIONS.place();

  /**
   * Reads the rest of a run.
   *
   * @param reports whether its solver reports iterations on other runs
   */
  static Arrivals of(RunRow run, Progress progress, Target target, Scoring scoring, boolean reports)
      throws IOException {
    List<Double> tolerances = scoring.tolerances();
    double[][] spent = new double[tolerances.size()][];
    boolean isClaim = run.isReported() && !run.isJudgedByValue();
    if (target.basis() == Target.Basis.ONE_SOLVER && !isClaim) {
      return new Arrivals(run.key(), false, spent);
    }
    if (run.isReported()) {
      arrive(
          spent,
          0,
          tolerances,
          tau -> FinalValues.isSolved(run, target.leastFinalValue(), tau),
          run::spent);
    } else if (scoring.scored() == Scoring.Scored.RETURNED) {
      double f = returnedValue(run, progress);
      double v = Objects.requireNonNullElse(run.violation(), 0.0);
      DoublePredicate met =
          tau ->
              Double.isFinite(f)
                  && target.isMet(f, v, progress.start(), scoring.feasibility(), tau);
      arrive(spent, 0, tolerances, met, run::spent);
    } else {
      DoublePredicate met =
          tau ->
              target.isMet(
                  progress.value(),
                  progress.violation(),
                  progress.start(),
                  scoring.feasibility(),
                  tau);
      for (int solved = 0; solved < spent.length && progress.nextPoint(); ) {
        solved = arrive(spent, solved, tolerances, met, progress::spent);
      }
    }
    if (run.iterations() == null) {
      // A solver that reports on other runs has converged here before its first report.
      double iterations = reports && run.status().equals(Status.CONVERGED.label()) ? 1 : Double.NaN;
      Arrays.stream(spent).filter(Objects::nonNull).forEach(each -> each[ITERATIONS] = iterations);
    }
    return new Arrivals(run.key(), true, spent);
  }

  /** Opens a file of the table scores, in which a run's rows stand together and in order. */
  public static Cursor<Arrivals> read(
      URI file, Configuration hadoop, int tolerances, List<Measure> measures) throws IOException {
    KeyedRows rows =
        KeyedRows.open(
            file,
            hadoop,
            Stream.concat(Stream.of("solved"), measures.stream().map(Measure::label)).toList());
    return Cursor.of(
        rows,
        () -> {
          double[][] spent = new double[tolerances][];
          RunKey key = null;
          for (int k = 0; k < tolerances; k++) {
            key = rows.next();
            if (key != null && Boolean.TRUE.equals(rows.cells()[0])) {
              spent[k] = Measure.amounts(measures, rows.cells(), 1);
            }
          }
          return key == null ? null : new Arrivals(key, rows.cells()[0] != null, spent);
        });
  }

  /** Returns this run's rows of the table scores. */
  public List<@Nullable Object[]> rows(List<Double> tolerances) {
    List<@Nullable Object[]> rows = new ArrayList<>();
    for (int k = 0; k < spent.length; k++) {
      double[] amounts = spent[k];
      @Nullable Object[] verdict = {
        key.problem(),
        key.n(),
        key.form(),
        key.solver(),
        key.replicate(),
        tolerances.get(k),
        judged ? amounts != null : null
      };
      @Nullable Object[] row = Arrays.copyOf(verdict, Table.SCORES.columns().size());
      for (int i = verdict.length; amounts != null && i < row.length; i++) {
        Measure measure = Table.MEASURES_OF_SCORES.get(i - verdict.length);
        row[i] = measure.cell(amounts[measure.place()]);
      }
      rows.add(row);
    }
    return rows;
  }

  /**
   * Notes the further tolerances that a point meets, and returns how many are met by now. They come
   * loosest first, and a point that misses one misses all after it.
   */
  private static int arrive(
      double[][] spent,
      int from,
      List<Double> tolerances,
      DoublePredicate met,
      Supplier<double[]> amounts) {
    int next = from;
    for (; next < spent.length && met.test(tolerances.get(next)); next++) {
      spent[next] = next == from ? amounts.get() : spent[from];
    }
    return next;
  }

  /**
   * An imported trace ends at the point that its solver returned. A run that threw returned none.
   */
  private static double returnedValue(RunRow run, Progress progress) throws IOException {
    if (!run.isImported()) {
      return run.isError() ? Double.NaN : Measure.amount(run.finalValue());
    }
    progress.skipToEnd();
    return progress.value();
  }
}
