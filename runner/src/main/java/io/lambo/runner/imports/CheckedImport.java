package io.lambo.runner.imports;

import io.lambo.runner.execution.parallel.Workers;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.store.StoreWriter;
import io.lambo.runner.store.manifest.Manifest;
import java.io.IOException;
import java.util.List;

/** Runs from elsewhere that have been checked against a directory, and can be added to it. */
public interface CheckedImport {
  /** Returns it as checked against the directory as that now stands. */
  CheckedImport against(Snapshot now) throws IOException;

  /** Adds the new runs, all or none. */
  void commit(StoreWriter writer, Workers workers) throws IOException;

  /** Returns how the input was read, what it adds and what the user should know of it, in lines. */
  List<String> summary();

  /** Returns the runs that it brings, new or already there, under their names in the directory. */
  List<RunRow> runs();

  /** Returns the directory's manifest as it will be. */
  Manifest manifest();
}
