package io.lambo.runner.python;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.errors.Causes;
import io.lambo.runner.execution.session.Session;
import io.lambo.runner.grid.settings.Setting;
import io.lambo.runner.grid.settings.Settings;
import io.lambo.runner.recording.versions.History;
import io.lambo.runner.recording.versions.Subject;
import io.lambo.runner.report.history.ComparisonRequest;
import io.lambo.runner.report.history.SolverChange;
import io.lambo.runner.store.Snapshot;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The Java side of the Python function {@code lambo.compare}. */
public final class Comparisons {
  private Comparisons() {}

  /**
   * Compares as {@link ComparisonRequest} does.
   *
   * @param spellings the names that the one solver may be stored under; none for all solvers
   * @param given settings of scoring, by their keys
   */
  public static List<SolverChange> of(
      Session session,
      String directory,
      @Nullable String newer,
      List<String> spellings,
      @Nullable Integer version,
      @Nullable Integer against,
      Map<String, String> given) {
    Settings settings = new Settings();
    given.forEach(
        (key, text) -> {
          if (!Setting.OF_SCORING.contains(Setting.named(key))) {
            throw new BadInput(key + " is no setting of scoring, and a comparison makes no run");
          }
          settings.set(Setting.named(key), text, key);
        });
    try {
      History history =
          Snapshot.manifestOf(session.folder(newer == null ? directory : newer)).history();
      List<String> solver =
          Stream.concat(
                  spellings.stream()
                      .filter(name -> !history.versions(Subject.solver(name)).isEmpty()),
                  spellings.stream())
              .limit(1)
              .toList();
      return new ComparisonRequest(directory, newer, solver, version, against, settings)
          .compare(session);
    } catch (IOException e) {
      throw new UncheckedIOException(Causes.line(e), e);
    }
  }
}
