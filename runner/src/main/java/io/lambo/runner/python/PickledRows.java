package io.lambo.runner.python;

import io.lambo.runner.scoring.TableRows;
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

  public PickledRows(TableRows table) {
    rows = table.cursor().iterator();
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
