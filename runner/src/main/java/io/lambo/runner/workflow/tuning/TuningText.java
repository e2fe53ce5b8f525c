package io.lambo.runner.workflow.tuning;

import io.lambo.runner.grid.costs.Cost;
import io.lambo.runner.report.ranking.Bootstrap;
import io.lambo.runner.report.scope.Wording;
import io.lambo.runner.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** What tuning has found, as the command prints it. */
public final class TuningText {
  private static final String ROW = "%-46s  %6s  %s";

  private TuningText() {}

  /** Returns the choice, its scores and each fold's choice as lines of text. */
  public static String of(CrossValidation found, Cost cost) {
    Candidates candidates = found.candidates();
    String baseline = candidates.hasDefaults() ? "the default options" : "the first combination";
    List<String> lines = new ArrayList<>();
    lines.add("Choice: " + found.choice());
    lines.add(
        "It is the best of "
            + candidates.names().size()
            + " candidates on all "
            + found.folds().families()
            + " different problems, by "
            + cost.label()
            + ".");
    lines.add("");
    lines.add(String.format(Locale.ROOT, ROW, "", "score", "95% interval"));
    lines.add(row("tuned, on problems that it did not see", found.heldOut()));
    lines.add(row(baseline, found.scoreOf(candidates.baseline())));
    lines.add(row("the choice, on the problems that chose it", found.scoreOf(found.choice())));
    lines.add("");
    lines.add(verdict(found, baseline + " (" + candidates.baseline() + ")"));
    lines.add("Quote the first score. The last one flatters the choice.");
    lines.add("");
    List<String> choices = found.choices();
    for (int fold = 0; fold < choices.size(); fold++) {
      lines.add("Chosen without fold " + (fold + 1) + ": " + choices.get(fold));
    }
    return lines.stream().map(Words::printable).collect(Collectors.joining("\n"));
  }

  private static String row(String name, Bootstrap.Interval score) {
    return String.format(
        Locale.ROOT,
        ROW,
        name,
        Wording.percent(score.estimate()) + "%",
        Wording.percent(score.low()) + " to " + Wording.percent(score.high()) + "%");
  }

  private static String verdict(CrossValidation found, String baseline) {
    Bootstrap.Interval gain = found.gain();
    String spread =
        found.folds().families() < Bootstrap.FEWEST_PROBLEMS
            ? ", and an interval needs " + Bootstrap.FEWEST_PROBLEMS + " different problems"
            : String.format(Locale.ROOT, " (%+.1f to %+.1f)", 100 * gain.low(), 100 * gain.high());
    return String.format(
        Locale.ROOT,
        "%s over %s: the difference is %+.1f points%s.",
        gain.low() > 0 ? "Tuning gains" : "Tuning shows no gain",
        baseline,
        100 * gain.estimate(),
        spread);
  }
}
