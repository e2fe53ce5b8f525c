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
  /** Returns this import, checked again if the directory has changed since the last check. */
  CheckedImport against(Snapshot now) throws IOException;

  /** Adds the new runs, all or none. */
  void commit(StoreWriter writer, Workers workers) throws IOException;

  /** Returns lines that tell the user how the input was read, what is new, and any warnings. */
  List<String> summary();

  /**
   * Returns the imported runs, whether new or already stored, under their names in the directory.
   */
  List<RunRow> runs();

  /** Returns the directory's manifest as it will be after the commit. */
  Manifest manifest();
}
