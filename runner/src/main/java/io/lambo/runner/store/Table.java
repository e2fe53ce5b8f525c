package io.lambo.runner.store;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.grid.costs.Measure;
import io.lambo.runner.recording.rows.MetricRow;
import io.lambo.runner.recording.rows.NewtonRow;
import io.lambo.runner.recording.rows.Outcome;
import io.lambo.runner.recording.rows.TraceRow;
import io.lambo.runner.store.parquet.Column;
import io.lambo.runner.text.Digest;
import io.lambo.runner.text.Words;
import io.lambo.solver.Trial;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The tables and their columns. To add a column or a table that runs fill, add it here, or for the
 * table runs in {@link RunColumns}: writing, copying, SQL and the API all follow. Older files read
 * as null in a new column, and get it when their directory is next written to.
 */
@SuppressWarnings("ImmutableEnumChecker") // A schema is not changed once it has been declared.
public enum Table {
  RUNS(RunColumns.SCHEMA),
  TRACES(
      new Schema<>(Outcome::trace)
          .column(
              "iteration INT",
              (outcome, row) ->
                  outcome.run().iterations() == null && row.iteration() > 0
                      ? null
                      : row.iteration())
          .column("f DOUBLE", row -> nullForNan(row.f()))
          .column("f_true DOUBLE", TraceRow::trueValue)
          .column(
              "grad_norm DOUBLE",
              (outcome, row) ->
                  outcome.run().gradientNorm() == null
                          || row.trueValue() == null
                          || (Double.isNaN(row.gradientNorm())
                              && (outcome.run().isConstrained() || outcome.used().isUsersProblem()))
                      ? null
                      : row.gradientNorm())
          .column("radius DOUBLE", ofTrial(trial -> nullForNan(trial.radius())))
          .column("cubic_weight DOUBLE", ofTrial(trial -> nullForNan(trial.cubicWeight())))
          .column("step_norm DOUBLE", ofTrial(Trial::stepNorm))
          .column("rho DOUBLE", ofTrial(trial -> nullForNan(trial.ratio())))
          .column("accepted BOOLEAN", ofTrial(Trial::accepted))
          .column("dimension INT", ofTrial(Trial::dimension))
          .column("truncated BOOLEAN", ofTrial(Trial::truncated))
          .counts(Schema.FIRST_COUNTS, TraceRow::counts)
          .column("seconds DOUBLE", TraceRow::seconds)
          .column("violation DOUBLE", TraceRow::violation)
          .counts(Schema.LATER_COUNTS, TraceRow::counts)
          .column(Measure.EPOCHS.sql(), row -> row.counts().epochs())),
  POINTS(
      new Schema<double[]>(
              outcome -> outcome.point() == null ? List.of() : List.of(outcome.point()))
          .column("x ARRAY<DOUBLE>", x -> x)),
  METRICS(
      new Schema<>(Outcome::metrics)
          .column("iteration INT", MetricRow::iteration)
          .column("name STRING", MetricRow::name)
          .column("value DOUBLE", MetricRow::value)),
  NEWTON_ERRORS(
      new Schema<>(Outcome::newtonErrors)
          .column("iteration INT", NewtonRow::iteration)
          .column("dimension INT", NewtonRow::dimension)
          .column("error DOUBLE", NewtonRow::error)),
  INSTANCES(
      "problem STRING, n INT, form STRING, replicate INT, f_start DOUBLE, f_best DOUBLE, improved"
          + " BOOLEAN, f_known DOUBLE, known_from STRING"),
  SCORES(
      "problem STRING, n INT, form STRING, solver STRING, replicate INT, tau DOUBLE, solved"
          + " BOOLEAN, "
          + Schema.IN_SCORES.stream().map(Measure::sql).collect(Collectors.joining(", "))
          + ", cause STRING, gap_left DOUBLE, violation_left DOUBLE"),
  PROFILES("solver STRING, tau DOUBLE, cost STRING, alpha DOUBLE, share DOUBLE"),
  DATA_PROFILES("solver STRING, tau DOUBLE, kappa DOUBLE, share DOUBLE"),
  PROBLEMS("problem STRING, n INT, type STRING, bounds INT, equalities INT, inequalities INT"),
  ERT(
      "solver STRING, problem STRING, n INT, target DOUBLE, runs INT, successes INT, ert DOUBLE,"
          + " form STRING");

  /**
   * The tables to which each run adds rows, in the order of commit. The table {@code runs} is last.
   */
  public static final List<Table> OF_RUNS =
      Stream.of(values())
          .filter(table -> table.schema != null)
          .sorted(Comparator.comparing(table -> table == RUNS))
          .toList();

  /** The measures in the order of their columns in the table scores. */
  public static final List<Measure> MEASURES_OF_SCORES = Schema.IN_SCORES;

  /** The tables that scoring works out from the runs, and stores. */
  public static final List<Table> SCORED = List.of(PROFILES, SCORES, INSTANCES);

  private final @Nullable Schema<?> schema;
  private final List<Column> columns;

  Table(Schema<?> schema) {
    this.schema = schema;
    columns = schema.columns();
  }

  Table(String sql) {
    schema = null;
    columns = Column.all(sql);
  }

  /** Returns the table with this name, in any letter case. */
  public static Table named(String name) {
    List<String> labels = Stream.of(values()).map(Table::label).toList();
    int place = labels.indexOf(name.strip().toLowerCase(Locale.ROOT));
    if (place < 0) {
      throw new BadInput(Words.unknown("table", name, labels));
    }
    return values()[place];
  }

  /** Returns a digest of the columns of the tables that runs fill, and of the scores. */
  public static String digestOfColumns() {
    Digest digest = new Digest();
    OF_RUNS.forEach(table -> digest.add(table.label() + " " + table.ddl()));
    return digest.add(SCORES.ddl()).hex();
  }

  /** Returns its name in SQL, which is also that of its folder. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns its columns as SQL declares them. */
  public String ddl() {
    return Column.ddl(columns);
  }

  /** Returns the names of its columns. */
  public List<String> columnNames() {
    return columns.stream().map(Column::name).toList();
  }

  /** Returns the names of the columns after the key, in a table that runs fill. */
  public List<String> valueNames() {
    return columnNames().subList(Schema.KEY.size(), columns.size());
  }

  public List<Column> columns() {
    return columns;
  }

  /** Returns the schema by which runs fill this table. */
  Schema<?> schema() {
    return Objects.requireNonNull(schema);
  }

  private static Function<TraceRow, @Nullable Object> ofTrial(
      Function<Trial, @Nullable Object> value) {
    return row -> row.trial() == null ? null : value.apply(row.trial());
  }

  private static @Nullable Double nullForNan(double value) {
    return Double.isNaN(value) ? null : value;
  }
}
