package io.lambo.runner.python;

import io.lambo.runner.Results;
import io.lambo.runner.report.history.VersionTable;
import io.lambo.runner.report.ranking.RankingRow;
import io.lambo.runner.report.ranking.Standings;
import io.lambo.runner.scoring.TableRows;
import io.lambo.runner.store.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import net.razorvine.pickle.Pickler;
import org.jspecify.annotations.Nullable;

/** Hands a table to Python, as pickled lists of tuples. */
public final class PickledRows {
  /** A list has about this many cells, so that the JVM needs little memory for any table. */
  private static final int CELLS = 200_000;

  private final Iterator<@Nullable Object[]> rows;

  private final String columns;

  /** Opens a table by its name, or the history or the ranking. */
  public PickledRows(Results results, String name) {
    TableRows table =
        switch (name) {
          case "history" ->
              TableRows.of(
                  VersionTable.COLUMNS,
                  results.ofSnapshot(VersionTable::of).stream().map(row -> row.cells().toArray()));
          case "ranking" ->
              TableRows.of(
                  RankingRow.COLUMNS,
                  results.ofStandings(Standings::rows).stream().map(row -> row.cells().toArray()));
          default -> results.rows(Table.named(name));
        };
    columns = table.columns();
    rows = table.cursor().iterator();
  }

  /** Returns a text that changes whenever the runs do. */
  public static String state(Results results) {
    return results.ofSnapshot(snapshot -> snapshot.files(Table.RUNS).toString());
  }

  /** Returns the columns as SQL declares them. */
  public String columns() {
    return columns;
  }

  /** Returns the next list, which is empty at the end. */
  public byte[] next() throws IOException {
    List<@Nullable Object[]> some = new ArrayList<>();
    for (long cells = 0; cells < CELLS && rows.hasNext(); ) {
      @Nullable Object[] row = rows.next();
      some.add(row);
      for (Object cell : row) {
        cells += cell instanceof double[] array ? 1 + array.length : 1;
      }
    }
    return new Pickler(true, false).dumps(some);
  }
}
