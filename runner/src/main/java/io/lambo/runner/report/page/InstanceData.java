package io.lambo.runner.report.page;

import io.lambo.runner.grid.costs.Cost;
import io.lambo.runner.grid.costs.Measure;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.report.figures.ConvergenceFigure;
import io.lambo.runner.report.figures.Figures;
import io.lambo.runner.report.findings.Convergence;
import io.lambo.runner.report.scope.Scope;
import io.lambo.runner.report.scope.Wording;
import io.lambo.runner.scoring.steps.Target;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** The page's data on single instances: how each run ended, and its curves. */
final class InstanceData {
  /** The curves are stored in whole hundredths of a power of ten, to keep the page small. */
  private static final int RESOLUTION = 100;

  private static final int LONGEST_MESSAGE = 500;

  private final Scope scope;
  private final Convergence convergence;
  private final Map<String, Integer> texts = new LinkedHashMap<>();

  /**
   * One instance.
   *
   * @param file how the names of its figures begin
   * @param runs for each run: its solver, status and message as indices, its final value and
   *     violation, its total of each cost, and the curves of each cost, the gap and the violation
   */
  record Instance(
      int key,
      @Nullable Number start,
      @Nullable Number best,
      String file,
      boolean hasFiles,
      String gapTitle,
      List<List<@Nullable Object>> runs) {}

  InstanceData(Scope scope, Convergence convergence) {
    this.scope = scope;
    this.convergence = convergence;
  }

  void addTo(Map<String, Object> data, InstanceList keys) {
    data.put(
        "instances", convergence.instances().stream().map(each -> instance(each, keys)).toList());
    data.put("texts", texts.keySet());
    data.put("floor", Convergence.FLOOR);
    data.put(
        "curveRemarks",
        Stream.of(false, true).map(strays -> ConvergenceFigure.remark(strays, scope)).toList());
  }

  private Instance instance(Convergence.Drawn drawn, InstanceList keys) {
    return new Instance(
        keys.indexOf(drawn.key()),
        PageData.number(drawn.target().start()),
        PageData.number(drawn.target().best()),
        Figures.FOLDER + "/convergence/" + Wording.fileName(drawn.key()),
        scope.options().convergence().contains(drawn.key().problem()),
        drawn.gapTitle(scope.scoring()),
        drawn.runs().stream().map(run -> run(run, drawn.target())).toList());
  }

  private List<@Nullable Object> run(Convergence.Run run, Target target) {
    RunRow row = run.row();
    List<Cost> costs = scope.counts().costs();
    return Arrays.asList(
        scope.solvers().indexOf(run.solver()),
        text(row.status()),
        text(StringUtils.abbreviate(row.message(), LONGEST_MESSAGE)),
        PageData.number(
            Measure.amount(row.finalValue() == null ? row.leastValue() : row.finalValue())),
        // JSON has no infinity.
        PageData.number(Math.min(Measure.amount(row.violation()), Double.MAX_VALUE)),
        costs.stream().map(cost -> PageData.number(cost.of(row.spent(), row.key().n()))).toList(),
        costs.stream()
            .map(convergence.costs()::indexOf)
            .map(k -> k < 0 ? List.of() : scaled(run.spent()[k], Math::log10))
            .toList(),
        target.hasScale() ? scaled(run.values(), f -> Convergence.logGap(f, target)) : List.of(),
        scaled(run.violations(), Convergence::height));
  }

  /** Rounding up keeps a run from seeming to reach a tolerance that it just missed. */
  private static List<@Nullable Number> scaled(double[] numbers, DoubleUnaryOperator height) {
    return Arrays.stream(numbers)
        .<@Nullable Number>mapToObj(
            each -> PageData.number(Math.ceil(RESOLUTION * height.applyAsDouble(each))))
        .toList();
  }

  private int text(String text) {
    return texts.computeIfAbsent(text, unused -> texts.size());
  }
}
