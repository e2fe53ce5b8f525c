package io.lambo.runner.workflow;

import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.settings.Request;
import io.lambo.runner.recording.versions.GitCommit;
import io.lambo.runner.recording.versions.History;
import io.lambo.runner.recording.versions.Provenance;
import io.lambo.runner.recording.versions.Subject;
import io.lambo.runner.solvers.scripts.Scripted;
import io.lambo.runner.solvers.scripts.process.Language;
import io.lambo.runner.store.manifest.Manifest;
import io.lambo.runner.system.files.Machine;
import io.lambo.runner.workflow.planning.Plan;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Records on which machine a plan's remaining runs are made, and from which commit of the user's
 * code.
 */
final class RunFacts {
  private RunFacts() {}

  /** Returns the plan's manifest with the machine, the rule of recording and the commits added. */
  static Manifest record(Plan plan, JavaSparkContext spark) {
    String machine =
        spark.isLocal() ? Machine.description() : Machine.anonymous("cluster", spark.master());
    Set<Subject> subjects = new HashSet<>();
    plan.left().stream().map(RunKey::solver).distinct().map(Subject::solver).forEach(subjects::add);
    History history = plan.manifest().history();
    for (Subject solver : subjects) {
      history.amend(
          solver,
          version ->
              version
                  .withFact(Provenance.Kind.MACHINES, machine)
                  .withFact(Provenance.Kind.RECORDING, Provenance.BY_CALLS));
    }
    plan.left().stream()
        .map(RunKey::problem)
        .distinct()
        .map(Subject::problem)
        .forEach(subjects::add);
    Map<Path, Optional<String>> commits = new HashMap<>();
    for (Subject subject : subjects) {
      folderOfCode(subject, plan.request())
          .flatMap(folder -> commits.computeIfAbsent(folder, GitCommit::of))
          .ifPresent(
              commit ->
                  history.amend(subject, each -> each.withFact(Provenance.Kind.COMMITS, commit)));
    }
    return plan.manifest().with(history).withThisWriter();
  }

  private static Optional<Path> folderOfCode(Subject subject, Request request) {
    return subject
        .entryIn(request.catalog())
        .flatMap(
            entry -> {
              if (entry.item() instanceof Scripted item
                  && item.script().language() == Language.PACKED) {
                return Optional.of(Path.of(item.script().description().home()));
              }
              return Optional.ofNullable(request.userFiles().get(entry.source()))
                  .map(file -> file.toAbsolutePath().getParent());
            });
  }
}
