package io.lambo.runner.workflow.planning;

import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.runner.grid.catalog.CodeDigests;
import io.lambo.runner.grid.catalog.Revisions;
import io.lambo.runner.grid.settings.Request;
import io.lambo.runner.recording.versions.History;
import io.lambo.runner.recording.versions.Inputs;
import io.lambo.runner.recording.versions.Subject;
import io.lambo.runner.recording.versions.Version;
import io.lambo.runner.solvers.scripts.Scripted;
import io.lambo.runner.solvers.scripts.process.Script;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The current inputs of a request's solvers and problems. Like a build tool that rechecks the
 * headers a compiler read, it rechecks everything that the runs of a stored version used.
 */
final class CurrentInputs {
  private final Map<Subject, String> codeOfStems = new HashMap<>();
  private final Map<Subject, Integer> revisions = new HashMap<>();
  private final Map<Subject, Script> pythonOfStems = new HashMap<>();
  private final Map<Script, Map<String, String>> observed = new HashMap<>();

  CurrentInputs(Request request, History history, InputReader reader) throws IOException {
    CodeDigests digests = new CodeDigests(request.catalog());
    for (Subject stem :
        Subject.of(request.grid()).stream().map(Subject::stem).distinct().toList()) {
      codeOfStems.put(
          stem, stem.isSolver() ? digests.ofSolver(stem.name()) : digests.ofProblem(stem.name()));
      if (stem.entryIn(request.catalog()).map(Catalog.Entry::item).orElse(null)
              instanceof Scripted item
          && item.script().language().isPython()) {
        pythonOfStems.put(stem, item.script());
      }
    }
    request
        .grid()
        .sizes()
        .forEach(
            (name, sizes) ->
                Revisions.of(request.catalog().problem(name), sizes.get(0))
                    .ifPresent(revision -> revisions.put(Subject.problem(name), revision)));
    Map<Script, Set<String>> keys = new HashMap<>();
    for (Subject subject : history.subjects()) {
      Script script = pythonOfStems.get(subject.stem());
      for (Version version : script == null ? List.<Version>of() : history.versions(subject)) {
        version.inputs().keySet().stream()
            .filter(Inputs::isObserved)
            .forEach(key -> keys.computeIfAbsent(script, unused -> new HashSet<>()).add(key));
      }
    }
    for (Map.Entry<Script, Set<String>> each : keys.entrySet()) {
      observed.put(each.getKey(), reader.read(each.getKey(), each.getValue()));
    }
  }

  /** Whether the request includes the code of a solver or problem, even if with other options. */
  boolean hasCodeOf(Subject subject) {
    return codeOfStems.containsKey(subject.stem());
  }

  /**
   * Returns the inputs that are known before any run: the digest of the code, and any revision. The
   * subject must satisfy {@link #hasCodeOf}.
   */
  Map<String, String> known(Subject subject) {
    String code = Objects.requireNonNull(codeOfStems.get(subject.stem()));
    Integer revision =
        subject.isSolver() ? (Integer) Revisions.of(subject.name()) : revisions.get(subject);
    return revision == null
        ? Map.of(Inputs.CODE, code)
        : Map.of(Inputs.CODE, code, Inputs.REVISION, String.valueOf(revision));
  }

  /**
   * Returns the {@link #known} inputs, plus the current value of each other input that {@code
   * version} recorded. An input with no value now, such as an empty cache, is left out. So is a
   * problem's revision, which matters only for new runs.
   */
  Map<String, String> of(Subject subject, Version version) {
    Map<String, String> values = observed.getOrDefault(pythonOfStems.get(subject.stem()), Map.of());
    Map<String, String> now = new HashMap<>(known(subject));
    if (!subject.isSolver()) {
      now.remove(Inputs.REVISION);
    }
    version.inputs().keySet().stream()
        .filter(key -> !values.getOrDefault(key, "").isEmpty())
        .forEach(key -> now.put(key, values.get(key)));
    return now;
  }
}
