package io.lambo.runner.imports.checks;

import io.lambo.runner.imports.outcomes.FileLimits;
import io.lambo.runner.imports.outcomes.Outcome;
import io.lambo.runner.imports.rows.CostLimit;
import io.lambo.runner.imports.rows.ImportCost;
import io.lambo.runner.imports.rows.Layout;
import io.lambo.runner.imports.sheets.ColumnChoice;
import io.lambo.runner.imports.sheets.ImportColumn;
import io.lambo.runner.text.Words;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Checks for costs that may be marks for a failure, and for limits that apply to no cost. */
final class CostChecks {
  /** Rounding cannot explain a 0 if the next cost is this many units of the file's last digit. */
  private static final int GAP_ABOVE_ZERO = 20;

  private CostChecks() {}

  /** A run that has not otherwise failed may have no negative cost. */
  static Optional<String> negativeCost(FileRuns file) {
    if (file.negative().isEmpty() || file.options().negativeFails()) {
      return Optional.empty();
    }
    Outcome first = file.negative().get(0);
    ImportColumn column =
        first.costs().keySet().stream()
            .filter(each -> first.cost(each) < 0)
            .findFirst()
            .orElseThrow();
    Layout layout = file.layout();
    String heading = layout.isWide() ? first.key().solver() : layout.heading(layout.place(column));
    return Optional.of(
        file.table().source(true).unit()
            + " "
            + first.position()
            + ", column "
            + heading
            + ": the cost "
            + Words.number(first.cost(column))
            + " is negative, as for "
            + Words.count(file.negative().size(), "run")
            + " in all. If that marks a failure, as in BenchmarkProfiles.jl, give --negative-fails"
            + (first.costs().size() > 1
                ? ". If it marks a cost that was not recorded, give "
                    + ColumnChoice.ignoreFlag(List.of(heading))
                : ""));
  }

  /** Unless every file has a status, a success may cost 0 only if rounding explains the 0. */
  static Optional<String> zeroCost(List<FileRuns> files) {
    List<FileRuns> outcomes =
        files.stream().filter(file -> !file.holdsTraces() && !file.hasJudge()).toList();
    if (outcomes.stream().noneMatch(file -> file.statuses().isEmpty())) {
      return Optional.empty();
    }
    for (ImportCost cost : ImportCost.values()) {
      List<Double> amounts =
          outcomes.stream()
              .filter(file -> new FileLimits(file.table()).mainCost() == cost)
              .flatMap(file -> file.successesOpenToALimit(cost).stream())
              .map(run -> run.first().cost(cost))
              .toList();
      List<Double> positive = amounts.stream().filter(amount -> amount > 0).sorted().toList();
      int zeros = amounts.size() - positive.size();
      if (zeros > 0 && !positive.isEmpty() && !mayRoundToZero(cost, positive)) {
        return Optional.of(
            FileRuns.names(outcomes)
                + ": "
                + Words.count(zeros, "run")
                + " would count as solved in 0 "
                + cost.label()
                + ", and the next took "
                + Words.number(positive.get(0))
                + ". If 0 marks a failure, give --zero-fails. If not, give --judge claim");
      }
    }
    return Optional.empty();
  }

  /** Each --limit must apply to a cost of some solver in a file of outcomes. */
  static Optional<String> unusedLimit(List<FileRuns> files) {
    Set<CostLimit> used = new HashSet<>();
    for (FileRuns file : files.stream().filter(each -> !each.holdsTraces()).toList()) {
      FileLimits limits = new FileLimits(file.table());
      for (String solver :
          file.runs().stream().map(run -> run.key().solver()).distinct().toList()) {
        Stream.of(ImportCost.values())
            .flatMap(cost -> limits.stated(solver, cost))
            .forEach(used::add);
      }
    }
    return files.stream()
        .flatMap(file -> file.options().limits().stream())
        .filter(limit -> !limit.isNone() && !used.contains(limit))
        .findFirst()
        .map(limit -> limit.flag() + ": no file of outcomes has that cost, or that solver");
  }

  private static boolean mayRoundToZero(ImportCost cost, List<Double> ascending) {
    if (cost == ImportCost.CALLS || cost == ImportCost.VALUES) {
      return false;
    }
    int decimals =
        ascending.stream()
            .mapToInt(amount -> BigDecimal.valueOf(amount).stripTrailingZeros().scale())
            .reduce(0, Math::max);
    return ascending.get(0) < GAP_ABOVE_ZERO * Math.pow(10, -decimals);
  }
}
