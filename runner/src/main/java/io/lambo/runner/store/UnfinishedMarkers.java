package io.lambo.runner.store;

import io.lambo.runner.system.files.Folder;
import java.io.IOException;
import java.util.Set;

/**
 * Keeps other tools from reading a table whose files do not add up to its rows. The marker is named
 * like a Parquet file and is none, so Spark, pandas and DuckDB each fail and print its name.
 */
public final class UnfinishedMarkers {
  /** The marker's name, which sorts before the parts, where a tool looks for the schema. */
  public static final String NAME = "UNFINISHED-run-lambo-repair.parquet";

  /** Spark skips an empty file, so a marker must hold something. */
  private static final String TEXT =
      """
      lambo is changing this table, or was interrupted while it did.
      Wait for it to finish, or run lambo's command "repair" on the results directory.
      Do not delete this file: the table may hold some rows twice, or lack some.
      """;

  private final Folder directory;

  UnfinishedMarkers(Folder directory) {
    this.directory = directory;
  }

  /**
   * Marks a table. A marker that is already complete is not rewritten, since rewriting would
   * briefly empty it.
   */
  void place(Table table) throws IOException {
    Folder files = directory.child(table.label());
    if (!isPlaced(table) || files.fs().getFileStatus(files.file(NAME)).getLen() == 0) {
      files.writeDurably(NAME, TEXT);
    }
  }

  /** Marks a table if it has a folder. */
  void placeIfPresent(Table table) throws IOException {
    if (directory.fs().exists(directory.file(table.label()))) {
      place(table);
    }
  }

  /** Marks a table if it has a file of one of these parts. */
  void placeIfHolding(Table table, Set<String> parts) throws IOException {
    if (directory.child(table.label()).names().stream().anyMatch(parts::contains)) {
      place(table);
    }
  }

  /** Takes a table's marker away, and its folder too if the table has no rows. */
  void lift(Table table) throws IOException {
    if (isPlaced(table)) {
      Folder files = directory.child(table.label());
      files.delete(NAME);
      if (files.names().isEmpty()) {
        directory.delete(table.label());
      }
    }
  }

  private boolean isPlaced(Table table) throws IOException {
    return directory.fs().exists(directory.child(table.label()).file(NAME));
  }
}
