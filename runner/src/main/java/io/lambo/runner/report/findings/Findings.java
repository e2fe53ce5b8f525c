package io.lambo.runner.report.findings;

import io.lambo.runner.report.scope.Scope;
import io.lambo.runner.scoring.Scores;
import io.lambo.runner.scoring.Tables;
import io.lambo.runner.session.Session;
import io.lambo.runner.store.Snapshot;
import java.io.IOException;
import java.util.List;
import java.util.Set;

/** What the report shows of the scores. */
public record Findings(
    Scores scores, List<Profile> profiles, List<HeatCell> heat, List<Box> boxes) {
  /**
   * Works them out. Spark is needed only if the scores are not stored, or for Newton step errors.
   */
  public static Findings of(Snapshot snapshot, Scope scope, Session session) throws IOException {
    Scores scores = scores(snapshot, scope, session);
    return new Findings(
        scores,
        Profile.all(scores, scope, scope.slices()),
        HeatCell.all(scores, scope),
        Box.all(snapshot, scope, session));
  }

  /** Reads the scores of the solvers that a report shows. */
  public static Scores scores(Snapshot snapshot, Scope scope, Session session) throws IOException {
    return Scores.read(
        new Tables(session, snapshot), scope.tolerances(), Set.copyOf(scope.solvers()));
  }
}
