package io.lambo.runner.workflow.planning;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.grid.Conditions;
import io.lambo.runner.recording.versions.History;
import io.lambo.runner.recording.versions.SettingDifference;
import io.lambo.runner.recording.versions.Subject;
import io.lambo.runner.recording.versions.VersionId;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.store.manifest.Manifest;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Makes an earlier version of some solvers or problems current, without its code.
 *
 * @param manifest the directory's manifest as it will be
 * @param notes what becomes of stored runs, in lines
 */
public record Restoration(Manifest manifest, List<String> notes) {
  /**
   * Works out the change. Restoring a version that was made under other settings also restores
   * those settings, and each other solver's latest version under them.
   *
   * @param names the solvers or problems as the user typed them, which may be patterns
   * @throws BadInput if one of them has no version with that number
   */
  public static Restoration of(Snapshot snapshot, Subject.Kind kind, List<String> names, int number)
      throws IOException {
    Conditions conditions = snapshot.manifest().conditions();
    KeptVersions kept = new KeptVersions(snapshot, conditions);
    History history = kept.history();
    List<VersionId> wanted =
        history.named(kind, names).stream().map(each -> new VersionId(each, number)).toList();
    wanted.forEach(history::require);
    List<String> notes = new ArrayList<>();
    List<SettingDifference> differences = kept.differences(wanted.get(0));
    if (!differences.isEmpty()) {
      conditions = history.require(wanted.get(0)).settings();
      kept = new KeptVersions(snapshot, conditions);
      differences.forEach(
          each -> notes.add("The setting " + each.key() + " is " + each.before() + " again."));
    }
    for (Subject solver : history.subjects()) {
      if (kept.followsConditions(solver)) {
        kept.followConditions(solver, history);
      }
    }
    for (VersionId id : wanted) {
      if (!kept.differences(id).isEmpty()) {
        throw new BadInput(
            "these solvers had different settings at version " + number + "; restore one of them");
      }
      history.makeCurrent(id.subject(), history.require(id));
    }
    notes.addAll(Moves.of(snapshot, history.current()).notes());
    return new Restoration(snapshot.manifest().with(history).withConditions(conditions), notes);
  }
}
