package io.lambo.runner.workflow.planning;

import io.lambo.runner.grid.RunKey;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.recording.versions.CurrentVersions;
import io.lambo.runner.store.Snapshot;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * The runs that a change of versions moves into or out of the tables.
 *
 * @param leaving the runs that leave the tables, and are kept as earlier versions
 * @param returning the runs of earlier versions that come back into the tables
 */
record Moves(List<RunRow> leaving, List<RunRow> returning) {
  /**
   * Finds the runs that move if the versions {@code after} become current.
   *
   * @throws BadInput if returning runs have other start values than the runs that they would join
   */
  static Moves of(Snapshot snapshot, CurrentVersions after) throws IOException {
    Moves moves = new Moves(new ArrayList<>(), new ArrayList<>());
    if (!after.equals(snapshot.current())) {
      snapshot.forEachKeptRun(
          (id, run) -> {
            if (snapshot.current().contains(id) != after.contains(id)) {
              (after.contains(id) ? moves.returning : moves.leaving).add(run);
            }
          });
    }
    StartChecks.checkReturning(moves.returning, snapshot, after);
    return moves;
  }

  /** Says what becomes of stored runs, in a line for each direction. */
  List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (!leaving.isEmpty()) {
      notes.add("Kept in the history, and no longer ranked: " + describe(leaving) + ".");
    }
    if (!returning.isEmpty()) {
      notes.add("Back from the history: " + describe(returning) + ".");
    }
    return notes;
  }

  private static String describe(List<RunRow> runs) {
    return RunKey.describe(runs.stream().map(RunRow::key).toList());
  }
}
