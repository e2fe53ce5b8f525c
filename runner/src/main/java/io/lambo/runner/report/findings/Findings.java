package io.lambo.runner.report.findings;

import io.lambo.runner.analysis.Sparks;
import io.lambo.runner.store.Results;
import java.io.IOException;
import java.util.List;

/** What the report shows of the scores. */
public record Findings(
    Scores scores, List<Profile> profiles, List<HeatCell> heat, List<Box> boxes) {
  /**
   * Works them out. Spark is needed only if the scores are not stored, or for Newton step errors.
   */
  public static Findings of(Results results, Scope scope, Sparks spark) throws IOException {
    Scores scores = Scores.of(results, scope, spark);
    return new Findings(
        scores,
        Profile.all(scores, scope),
        HeatCell.all(scores, scope),
        Box.all(results, scope, spark));
  }
}
