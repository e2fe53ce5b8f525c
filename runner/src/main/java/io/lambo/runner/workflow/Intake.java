package io.lambo.runner.workflow;

import io.lambo.runner.execution.batch.TaskOutput;
import io.lambo.runner.execution.parallel.Workers;
import io.lambo.runner.recording.versions.History;
import io.lambo.runner.recording.versions.Inputs;
import io.lambo.runner.recording.versions.Observations;
import io.lambo.runner.recording.versions.Subject;
import io.lambo.runner.recording.versions.Version;
import io.lambo.runner.store.StoreWriter;
import io.lambo.runner.store.changes.Amendment;
import io.lambo.runner.store.manifest.Manifest;
import io.lambo.runner.workflow.planning.Plan;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Commits the runs of a job under the versions that really made them. An input may change while the
 * job runs, and the runs that saw the change then belong to a new version.
 */
final class Intake {
  private final StoreWriter writer;
  private final Plan plan;
  private final Observations known = new Observations();
  private final List<TaskOutput> heldBack = new ArrayList<>();

  Intake(StoreWriter writer, Plan plan) {
    this.writer = writer;
    this.plan = plan;
    known.addAll(plan.known());
  }

  /**
   * Commits a task's runs, or holds them back if they saw a changed input. Any thread may call
   * this.
   */
  void accept(TaskOutput output) throws IOException {
    if (admit(output)) {
      writer.commit(output);
    }
  }

  /**
   * Whether some runs are held back. The job should then stop, since its versions are out of date.
   */
  synchronized boolean holdsRunsBack() {
    return !heldBack.isEmpty();
  }

  /**
   * Commits the held-back runs under new versions, once the job has ended.
   *
   * @throws InputChanged if any runs were held back
   */
  synchronized void finish(Workers workers) throws IOException {
    Map<Subject, String> changes = new LinkedHashMap<>();
    for (TaskOutput output : heldBack) {
      History history = writer.manifest().history();
      Map<Subject, String> conflicts = known.conflicts(output.observed());
      conflicts.forEach((subject, change) -> begin(subject, change, history));
      changes.putAll(conflicts);
      known.addAll(output.observed());
      Manifest after =
          withInputs(writer.manifest().with(history), output)
              .asking(List.of(plan.request().grid()));
      new Amendment(after, Set.of(), List.of(output)).apply(writer, workers);
    }
    if (!changes.isEmpty()) {
      Map.Entry<Subject, String> first = changes.entrySet().iterator().next();
      throw new InputChanged(first.getKey(), first.getValue());
    }
  }

  /**
   * Returns whether a task's runs belong to the current versions. If so, their newly observed
   * inputs are saved first, so that no run is stored without the record of its inputs.
   */
  private synchronized boolean admit(TaskOutput output) throws IOException {
    if (!known.conflicts(output.observed()).isEmpty()) {
      heldBack.add(output);
      return false;
    }
    if (known.addAll(output.observed())) {
      writer.update(manifest -> withInputs(manifest, output));
    }
    return true;
  }

  private void begin(Subject subject, String change, History history) {
    Version before = history.current(subject).orElseThrow();
    Map<String, String> inputs = new HashMap<>(before.inputs());
    inputs.keySet().removeIf(Inputs::isObserved);
    history.begin(subject, change, inputs, before.settings());
    history.amend(subject, version -> version.withFacts(before.facts()));
    known.forget(subject);
  }

  private static Manifest withInputs(Manifest manifest, TaskOutput output) {
    History history = manifest.history();
    output
        .observed()
        .inputs()
        .forEach((subject, used) -> history.amend(subject, version -> version.withInputs(used)));
    return manifest.with(history);
  }
}
