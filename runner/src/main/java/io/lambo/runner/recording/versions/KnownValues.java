package io.lambo.runner.recording.versions;

import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.catalog.BestValueTable;
import io.lambo.runner.grid.catalog.CodeDigests;
import io.lambo.runner.problems.bbob.BbobProblem;
import io.lambo.runner.problems.forms.Form;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The known best values of a directory's problems: those that it records, and those that lambo
 * ships.
 */
public final class KnownValues implements Serializable {
  private static final long serialVersionUID = 1;

  private final Map<String, Map<String, KnownValue>> recorded;
  private final Map<String, String> codes = new HashMap<>();

  public KnownValues(History history) {
    recorded = history.bestValues();
    for (Subject subject : history.subjects()) {
      history
          .current(subject)
          .filter(version -> !subject.isSolver() && !version.code().isEmpty())
          .ifPresent(version -> codes.put(subject.name(), version.code()));
    }
  }

  /**
   * Returns the known best value for an instance.
   *
   * @param traced whether a run on the instance has a trace. An import checks the start of a trace
   *     against the built-in problem of its name, whereas a run without a trace may be of any
   *     problem with that name.
   */
  public Optional<KnownValue> of(RunKey instance, boolean traced) {
    String problem = instance.problem();
    String code = codes.getOrDefault(problem, traced ? CodeDigests.BUILT_IN : "");
    return Optional.ofNullable(
            recorded
                .getOrDefault(problem, Map.of())
                .get(KnownValue.key(instance.n(), instance.form())))
        .or(
            () ->
                BestValueTable.find(problem, instance.n(), Form.trueForm(instance.form()), code)
                    .map(value -> new KnownValue(value, KnownValue.TABLE)))
        .or(
            () ->
                BbobProblem.named(problem)
                    .filter(unused -> code.equals(CodeDigests.BUILT_IN))
                    .map(function -> new KnownValue(function.optimum(), KnownValue.GIVEN)));
  }
}
