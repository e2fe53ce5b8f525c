package io.lambo.runner;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.execution.session.GuestSession;
import io.lambo.runner.execution.session.Session;
import io.lambo.runner.grid.settings.Setting;
import io.lambo.runner.grid.settings.Settings;
import io.lambo.runner.report.Plots;
import io.lambo.runner.report.Report;
import io.lambo.runner.report.history.VersionTable;
import io.lambo.runner.report.ranking.RankingRow;
import io.lambo.runner.report.ranking.Standings;
import io.lambo.runner.scoring.TableRows;
import io.lambo.runner.scoring.Tables;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.store.Table;
import io.lambo.runner.system.files.Folder;
import io.lambo.runner.system.threads.Threads;
import io.lambo.runner.workflow.Listener;
import io.lambo.runner.workflow.NotesListener;
import io.lambo.runner.workflow.Workflow;
import io.lambo.runner.workflow.inputs.GivenSettings;
import java.io.IOException;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/**
 * A results directory, as tables in your SparkSession. Each call sees the directory as it then
 * stands, and takes no lock. Exceptions are those of {@link Experiment}.
 */
public final class Results {
  private final Session session;
  private final Listener listener;
  private final Folder folder;
  private final GivenSettings given = new GivenSettings();

  Results(Session session, Listener listener, Folder folder) {
    this.session = session;
    this.listener = listener;
    this.folder = folder;
  }

  /** Opens a directory that this or any earlier release wrote. It may be unfinished. */
  public static Results open(SparkSession spark, String directory) {
    return open(new GuestSession(spark), new NotesListener(), directory);
  }

  /**
   * Opens a directory for the command line, whose session starts Spark only if there is work. This
   * method is no part of the API.
   */
  public static Results open(Session session, Listener listener, String directory) {
    return ApiCall.guarded(
        () -> new Results(session, listener, Snapshot.open(session.folder(directory)).folder()));
  }

  /** Returns a table by its name in SQL, such as {@code runs}, {@code traces} or {@code scores}. */
  public Dataset<Row> table(String name) {
    Table table = Table.named(name);
    return ApiCall.guarded(() -> tables().get(table));
  }

  /** Returns the rows of a table, without Spark SQL. This method is no part of the API. */
  public TableRows rows(Table table) {
    return ApiCall.guarded(() -> tables().read(table));
  }

  /** Returns what {@code work} makes of the stored state. This method is no part of the API. */
  public <T> T ofSnapshot(Threads.IoFunction<Snapshot, T> work) {
    return ApiCall.guarded(() -> work.apply(Snapshot.open(folder)));
  }

  /** Returns what {@code work} makes of the ranking. This method is no part of the API. */
  public <T> T ofStandings(Threads.IoFunction<Standings, T> work) {
    return ApiCall.guarded(() -> work.apply(plan().standings(session)));
  }

  /** Returns a row for each version of a solver or problem, as the command {@code history} does. */
  public Dataset<Row> history() {
    List<VersionTable.Row> rows = ofSnapshot(VersionTable::of);
    return frame(
        session, rows.stream().map(VersionTable.Row::cells).toList(), VersionTable.COLUMNS);
  }

  /**
   * Sets a flag of the command {@code report}, such as {@code solvers} or {@code out}, and returns
   * these results. It holds for the ranking, the notes and the report. The tables follow only the
   * settings of scoring, such as {@code tolerances}.
   */
  public Results set(String key, Object value) {
    Setting setting = Setting.named(key.strip());
    if (!setting.isFlagOfReport()) {
      throw new BadInput(
          setting.key()
              + " is no setting of a report; give it to an Experiment, and run that on this"
              + " directory");
    }
    given.set(key, value);
    return this;
  }

  /**
   * Names a settings file with the keys that {@link #set} takes. Values from {@link #set} override
   * the file.
   */
  public Results load(String file) {
    given.setFile(file);
    return this;
  }

  /** Returns a row for each solver and tolerance, the best solver first, as in ranking.csv. */
  public Dataset<Row> ranking() {
    List<RankingRow> rows = ofStandings(Standings::rows);
    return frame(session, rows.stream().map(RankingRow::cells).toList(), RankingRow.COLUMNS);
  }

  /** Returns what a reader must know before quoting the ranking, in sentences. */
  public List<String> notes() {
    return ofStandings(Standings::notes);
  }

  /**
   * Says in words why a solver failed where it did, at the smallest tolerance: its failures by
   * cause, what they share, and where it is furthest behind.
   */
  public String explain(String solver) {
    return ApiCall.guarded(() -> plan().explain(session, solver));
  }

  /** Returns what {@code work} makes of the figures. This method is no part of the API. */
  public String plot(Threads.IoFunction<Plots, String> work) {
    return ApiCall.guarded(() -> work.apply(plan().plots(session)));
  }

  /** Writes the report unless it is up to date, and returns the path of its page. */
  public String report() {
    return ApiCall.guarded(
        () -> {
          Report report = plan();
          new Workflow(session, folder, listener).report(report);
          return report.page();
        });
  }

  /** Returns the path of the directory. */
  @Override
  public String toString() {
    return folder.toString();
  }

  /** Returns rows from the driver as a table with these columns. */
  static Dataset<Row> frame(Session session, List<? extends List<?>> rows, String columns) {
    return session
        .spark()
        .createDataFrame(
            rows.stream().map(row -> RowFactory.create(row.toArray())).toList(),
            StructType.fromDDL(columns));
  }

  private Tables tables() throws IOException {
    Snapshot stored = Snapshot.open(folder);
    return new Tables(
        session, stored, given.read(session).scoringOver(stored.manifest().scoring()));
  }

  private Report plan() throws IOException {
    Settings settings = given.read(session);
    return Report.of(
        Snapshot.open(folder),
        settings,
        settings.ifGiven(Setting.OUT).isEmpty()
            ? Report.usualFolder(folder)
            : session.folder(settings.get(Setting.OUT).text()));
  }
}
