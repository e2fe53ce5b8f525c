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
 * @param judged false if f_best is no standard for this run
 * @param spent for each tolerance, as {@link Cost#of} takes it; null where it did not solve
 * @param shortfall how it fell short; null if it solved at every tolerance or is not judged
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and there are millions.
public record Arrivals(
    RunKey key, boolean judged, double[] @Nullable [] spent, @Nullable Shortfall shortfall) {
  private static final int ITERATIONS = Measure.ITERATIONS.place();

  /** The columns of the table scores that come before the measures, as {@link #read} takes them. */
  private static final List<String> VERDICT =
      List.of("solved", "cause", "gap_left", "violation_left");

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
    if (target.basis() == Target.Basis.NONE && !isClaim) {
      return new Arrivals(run.key(), false, spent, null);
    }
    Diagnosis diagnosis = new Diagnosis(run, progress, target, scoring);
    if (run.isReported()) {
      arrive(
          spent,
          0,
          tolerances,
          tau -> FinalValues.isSolved(run, target.leastFinalValue(), scoring, tau),
          run::spent);
    } else if (scoring.scored() == Scoring.Scored.RETURNED) {
      double f = returnedValue(run, progress, diagnosis);
      double v = Objects.requireNonNullElse(run.violation(), 0.0);
      DoublePredicate met =
          tau -> Double.isFinite(f) && target.isMet(f, v, progress.start(), scoring, tau);
      arrive(spent, 0, tolerances, met, run::spent);
    } else {
      DoublePredicate met =
          tau ->
              target.isMet(progress.value(), progress.violation(), progress.start(), scoring, tau);
      for (int solved = 0; solved < spent.length && diagnosis.nextPoint(); ) {
        solved = arrive(spent, solved, tolerances, met, progress::spent);
      }
    }
    if (run.iterations() == null) {
      // A solver that reports on other runs has converged here before its first report.
      double iterations = reports && run.status().equals(Status.CONVERGED.label()) ? 1 : Double.NaN;
      Arrays.stream(spent).filter(Objects::nonNull).forEach(each -> each[ITERATIONS] = iterations);
    }
    if (spent[spent.length - 1] != null) {
      return new Arrivals(run.key(), true, spent, null);
    }
    return new Arrivals(
        run.key(),
        true,
        spent,
        run.isReported() ? Shortfall.of(Cause.REPORTED) : diagnosis.shortfall());
  }

  /** Opens a file of the table scores, in which a run's rows stand together and in order. */
  public static Cursor<Arrivals> read(
      URI file, Configuration hadoop, int tolerances, List<Measure> measures) throws IOException {
    KeyedRows rows =
        KeyedRows.open(
            file,
            hadoop,
            Stream.concat(VERDICT.stream(), measures.stream().map(Measure::label)).toList());
    return Cursor.of(
        rows,
        () -> {
          double[][] spent = new double[tolerances][];
          RunKey key = null;
          Shortfall shortfall = null;
          for (int k = 0; k < tolerances; k++) {
            key = rows.next();
            if (key != null && Boolean.TRUE.equals(rows.cells()[0])) {
              spent[k] = Measure.amounts(measures, rows.cells(), VERDICT.size());
            } else if (key != null && rows.cells()[1] != null) {
              shortfall = withRow(shortfall, k, rows.cells());
            }
          }
          return key == null ? null : new Arrivals(key, rows.cells()[0] != null, spent, shortfall);
        });
  }

  /** Returns a run's shortfall once the row of one more tolerance that it missed has been read. */
  private static Shortfall withRow(
      @Nullable Shortfall looser, int tolerance, @Nullable Object[] cells) {
    Cause cause = Cause.labelled(String.valueOf(cells[1]));
    return new Shortfall(
        looser == null ? cause : looser.cause(),
        Math.min(
            looser == null ? Shortfall.NEVER : looser.infeasibleFrom(),
            cause == Cause.INFEASIBLE ? tolerance : Shortfall.NEVER),
        Measure.amount(cells[2]),
        Measure.amount(cells[3]));
  }

  /** Returns the arrivals at some of the tolerances, given by their indices in rising order. */
  public Arrivals at(int[] indices) {
    if (indices.length == spent.length) {
      return this;
    }
    double[][] some = new double[indices.length][];
    Arrays.setAll(some, k -> spent[indices[k]]);
    return new Arrivals(key, judged, some, shortfall == null ? null : shortfall.at(indices));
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
      int causeAt = verdict.length + Table.MEASURES_OF_SCORES.size();
      for (int i = verdict.length; amounts != null && i < causeAt; i++) {
        Measure measure = Table.MEASURES_OF_SCORES.get(i - verdict.length);
        row[i] = measure.cell(amounts[measure.place()]);
      }
      if (amounts == null && shortfall != null) {
        row[causeAt] = shortfall.causeAt(k).label();
        row[causeAt + 1] = Double.isNaN(shortfall.gap()) ? null : shortfall.gap();
        row[causeAt + 2] = Double.isNaN(shortfall.violation()) ? null : shortfall.violation();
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
  private static double returnedValue(RunRow run, Progress progress, Diagnosis diagnosis)
      throws IOException {
    boolean more = true;
    while (more) {
      more = diagnosis.nextPoint();
    }
    if (run.isImported()) {
      return progress.value();
    }
    return run.isError() ? Double.NaN : Measure.amount(run.finalValue());
  }
}
