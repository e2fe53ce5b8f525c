package io.lambo.runner.workflow;

import io.lambo.runner.execution.session.Session;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.settings.Request;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.recording.versions.History;
import io.lambo.runner.recording.versions.KnownValue;
import io.lambo.runner.recording.versions.Subject;
import io.lambo.runner.report.Report;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.store.StoreWriter;
import io.lambo.runner.system.files.Folder;
import io.lambo.runner.text.Words;
import io.lambo.runner.workflow.planning.BestValues;
import io.lambo.runner.workflow.planning.Plan;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;

/**
 * Finds a best value for each built-in or SIF problem that has no known one, by one run of lambo's
 * default solver. These reference runs have a results directory of their own, and so are never
 * ranked.
 */
final class ReferenceRuns {
  private final Session session;
  private final Listener listener;

  ReferenceRuns(Session session, Listener listener) {
    this.session = session;
    this.listener = listener;
  }

  /**
   * Makes the reference runs that a plan needs, and records the best values found in the versions
   * of their problems.
   */
  void complete(Plan plan, StoreWriter writer, BooleanSupplier cancelled)
      throws IOException, InterruptedException {
    List<Request> requests =
        BestValues.referenceRequests(plan.request(), writer.manifest().history());
    if (requests.isEmpty()) {
      return;
    }
    Set<RunKey> wanted =
        requests.stream().flatMap(each -> each.grid().runs().stream()).collect(Collectors.toSet());
    listener.note("Finding best values: " + Words.count(wanted.size(), "reference run") + ".");
    Folder folder = plan.basis().folder().child(Snapshot.REFERENCES);
    Workflow references = new Workflow(session, folder, new Quiet(listener));
    for (Request request : requests) {
      references.runUnscored(request, cancelled);
    }
    History history = writer.manifest().history();
    Snapshot.open(folder)
        .forEachRun(
            run -> {
              RunKey key = run.key();
              Double value = run.leastValue();
              if (value != null && wanted.contains(key)) {
                history.amend(
                    Subject.problem(key.problem()),
                    version ->
                        version.withMoreBestValues(
                            Map.of(
                                KnownValue.key(key.n(), key.form()),
                                new KnownValue(value, KnownValue.REFERENCE_RUN))));
              }
            });
    if (!history.bestValues().equals(writer.manifest().history().bestValues())) {
      writer.dropScores();
      writer.update(manifest -> manifest.with(history));
    }
  }

  /**
   * A listener that passes on only cancellation. The notes and counts of reference runs would be
   * mistaken for those of the user's grid.
   */
  private record Quiet(Listener user) implements Listener {
    @Override
    public void note(String line) {}

    @Override
    public boolean isCancelled() {
      return user.isCancelled();
    }

    @Override
    public Counter solving(int total, int done) {
      return runs -> {};
    }

    @Override
    public void finished(Report report, List<RunRow> errors) {}
  }
}
