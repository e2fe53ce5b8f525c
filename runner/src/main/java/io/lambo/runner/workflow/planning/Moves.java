package io.lambo.runner.workflow.planning;

import io.lambo.runner.grid.RunKey;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.recording.versions.CurrentVersions;
import io.lambo.runner.store.Snapshot;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * The runs that a change of versions moves.
 *
 * @param leaving those that leave the tables, and are kept beside them
 * @param returning those that come back
 */
record Moves(List<RunRow> leaving, List<RunRow> returning) {
  /**
   * Finds the runs that move if these versions become current.
   *
   * @throws BadInput if they could not be scored with the others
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
