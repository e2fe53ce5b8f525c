package io.lambo.runner.scoring.steps;

import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.Scoring;
import io.lambo.runner.grid.costs.Measure;
import io.lambo.runner.recording.versions.KnownValue;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One row of the table instances. NaN stands for null. */
public record InstanceRow(RunKey key, double start, double best, @Nullable KnownValue known) {
  /** The columns that {@link #of} takes. */
  public static final List<String> COLUMNS = List.of("f_start", "f_best", "f_known", "known_from");

  /** Makes a row from the cells of {@link #COLUMNS}. */
  public static InstanceRow of(RunKey key, @Nullable Object[] cells) {
    return new InstanceRow(
        key,
        Measure.amount(cells[0]),
        Measure.amount(cells[1]),
        cells[2] instanceof Double value ? new KnownValue(value, String.valueOf(cells[3])) : null);
  }

  /** Returns the target for this instance's runs with traces, with the parts that a curve needs. */
  public Target target(Scoring scoring) {
    return Target.of(
        start, best, Double.NaN, known == null ? Target.Basis.FOUND : Target.Basis.KNOWN, scoring);
  }

  /** Returns this row's cells in the order of the table's columns. */
  public @Nullable Object[] cells() {
    return new @Nullable Object[] {
      key.problem(),
      key.n(),
      key.form(),
      key.replicate(),
      Double.isNaN(start) ? null : start,
      Double.isNaN(best) ? null : best,
      best < start,
      known == null ? null : known.value(),
      known == null ? null : known.source()
    };
  }
}
