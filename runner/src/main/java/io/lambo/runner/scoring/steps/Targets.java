package io.lambo.runner.scoring.steps;

import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.Scoring;
import io.lambo.runner.problems.forms.Form;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.recording.versions.KnownValue;
import io.lambo.runner.recording.versions.KnownValues;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;

/** The targets of all instances of some problems, from their runs and their known values. */
public final class Targets {

  private final Scoring scoring;
  private final List<RunBlock> blocks;
  private final Map<RunKey, Extremes> byInstance = new HashMap<>();
  private final Map<RunKey, Extremes> byFunction = new HashMap<>();
  private final Map<RunKey, KnownValue> known = new HashMap<>();

  /** Works out the targets from all that {@link #survey} has found for some problems. */
  Targets(List<RunBlock> blocks, Scoring scoring, KnownValues values) {
    this.scoring = scoring;
    this.blocks = blocks;
    for (RunBlock block : blocks) {
      block.forEach(
          (key, numbers) -> {
            byInstance.merge(key.instance(), Extremes.of(key.solver(), numbers), Extremes::add);
            byFunction.merge(
                function(key, scoring), Extremes.of(key.solver(), numbers), Extremes::add);
          });
    }
    if (scoring.bestKnown()) {
      byFunction.forEach(
          (function, found) ->
              values
                  .of(function, found.isTraced())
                  .filter(value -> !found.startsBelow(value.value()))
                  .ifPresent(value -> known.put(function, value)));
    }
  }

  /**
   * Returns the key that a run has in common with all that share its f_best. A value that was seen
   * through noise is not one of the true function, and is not shared.
   */
  static RunKey function(RunKey key, Scoring scoring) {
    boolean isDisturbed =
        scoring.observed() && Form.of(key.form()).filter(Form::disturbsValues).isPresent();
    return scoring.bestKnown() && !isDisturbed
        ? new RunKey(key.problem(), key.n(), Form.trueForm(key.form()), "", 0)
        : key.instance();
  }

  /** Reads the parts of a bundle, and returns what they show for each group of problems. */
  static Map<Integer, RunBlock> survey(
      int bundle, List<Part> parts, Configuration hadoop, Scoring scoring, int groups)
      throws IOException {
    Map<RunKey, Extremes> found = new HashMap<>();
    for (Part part : parts) {
      try (Progress progress = new Progress(part, hadoop, scoring, List.of())) {
        for (RunRow run = progress.nextRun(); run != null; run = progress.nextRun()) {
          found.merge(
              run.key().instance(),
              Extremes.of(run, progress, scoring.feasibility()),
              Extremes::add);
        }
      }
    }
    Map<Integer, RunBlock> blocks = new HashMap<>();
    found.forEach(
        (key, extremes) ->
            RunBlock.add(
                blocks,
                RunBlock.group(key, groups),
                key.withSolver(extremes.solver()),
                extremes.numbers(bundle)));
    return blocks;
  }

  /** Returns the targets that each bundle needs for its runs. */
  Map<Integer, RunBlock> byBundle() {
    Map<Integer, RunBlock> needed = new HashMap<>();
    for (RunBlock block : blocks) {
      block.forEach(
          (key, numbers) ->
              RunBlock.add(
                  needed,
                  (int) numbers[numbers.length - 1],
                  key.instance(),
                  of(key.instance()).numbers()));
    }
    return needed;
  }

  /** Returns the rows of the table instances, in order. */
  List<InstanceRow> rows() {
    return byInstance.keySet().stream()
        .sorted(RunKey.ORDER)
        .map(
            key -> {
              Target target = of(key);
              return new InstanceRow(
                  key, target.start(), target.best(), known.get(function(key, scoring)));
            })
        .toList();
  }

  private Target of(RunKey instance) {
    RunKey function = function(instance, scoring);
    Extremes shared = Objects.requireNonNull(byFunction.get(function));
    Extremes own = Objects.requireNonNull(byInstance.get(instance));
    KnownValue value = known.get(function);
    double best = shared.best(scoring.feasibility(), value);
    double start = scoring.feasibility().startLevel(own.start(), best);
    Target.Basis basis;
    if (value == null) {
      basis =
          scoring.bestKnown() && (scoring.byTargets() || !shared.solver().equals(Extremes.SEVERAL))
              ? Target.Basis.NONE
              : Target.Basis.FOUND;
    } else {
      double slack = Extremes.slack(start);
      basis =
          !scoring.byTargets() && best >= start - slack && value.value() <= start + slack
              ? Target.Basis.KNOWN_AT_START
              : Target.Basis.KNOWN;
    }
    return Target.of(start, best, shared.leastFinalValue(value), basis, scoring);
  }
}
