package io.lambo.runner.scoring;

import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.catalog.ProblemSets;
import io.lambo.runner.problems.ProblemShape;
import io.lambo.runner.problems.Traits;
import io.lambo.runner.recording.versions.History;
import io.lambo.runner.recording.versions.Subject;
import java.io.Serializable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The shapes of a directory's problems. */
public final class ProblemShapes implements Serializable {
  private static final long serialVersionUID = 1;

  private final Map<String, Map<Integer, ProblemShape>> recorded = new HashMap<>();
  private final Set<String> notBuiltIn = new HashSet<>();

  public ProblemShapes(History history) {
    for (Subject subject : history.subjects()) {
      history
          .current(subject)
          .filter(version -> !subject.isSolver())
          .ifPresent(
              version -> {
                recorded.put(subject.name(), new HashMap<>(version.shapes()));
                if (version.hasDigest()) {
                  notBuiltIn.add(subject.name());
                }
              });
    }
  }

  /**
   * Returns the shape that the directory records for a problem. A built-in problem needs no record,
   * and nothing is known of any other that was only imported.
   */
  public Optional<ProblemShape> of(String problem, int n) {
    return Optional.ofNullable(recorded.getOrDefault(problem, Map.of()).get(n))
        .or(
            () ->
                ProblemSets.problem(problem)
                    .filter(each -> !notBuiltIn.contains(problem))
                    .filter(each -> n != RunKey.UNKNOWN_SIZE && each.validSize(n) == n)
                    .map(each -> ProblemShape.of(Traits.of(each, n))));
  }

  /** Returns a problem's row of the table problems. */
  public @Nullable Object[] cells(String problem, int n) {
    return of(problem, n)
        .map(
            its ->
                new @Nullable Object[] {
                  problem, n, its.type(), its.bounds(), its.equalities(), its.inequalities()
                })
        .orElseGet(() -> new @Nullable Object[] {problem, n, null, null, null, null});
  }
}
