package io.lambo.runner.imports.outcomes;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.imports.rows.ImportedRun;
import io.lambo.runner.imports.rows.Layout;
import io.lambo.runner.imports.rows.ResultTable;
import io.lambo.runner.imports.rows.SuccessOptions;
import io.lambo.runner.imports.sheets.ColumnChoice;
import io.lambo.runner.imports.sheets.Conventions;
import io.lambo.runner.imports.sheets.ImportColumn;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.scoring.steps.FinalValues;
import io.lambo.runner.text.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Decides which outcomes of one file are successes, and says by what rule. */
final class SuccessRule {
  /** perprof-py's default for the primal and dual infeasibility. */
  static final double USUAL_INFEASIBILITY = 1e-4;

  private static final int LONGEST_WORD = 200;

  private final ResultTable table;
  private final SuccessOptions options;
  private final FileLimits limits;
  private final double infeasibility;
  private final Conventions.CostBounds bounds;
  private final Map<String, Set<ImportColumn>> costsOfSolvers = new LinkedHashMap<>();
  private final Map<Reason, Integer> failures = new EnumMap<>(Reason.class);
  private @Nullable Outcome firstNegative;

  /** Why a run is no success, although its status does not say so. */
  private enum Reason {
    NO_COST("with no number for a cost"),
    INFINITE("with an infinite cost"),
    NEGATIVE("with a negative cost"),
    ZERO("with a cost of 0"),
    LIMIT("at the limit"),
    INFEASIBLE("with too large an infeasibility"),
    NO_VALUE("with no final value at a feasible point");

    private final String words;

    Reason(String words) {
      this.words = words;
    }
  }

  SuccessRule(ResultTable table, List<Outcome> outcomes) {
    this.table = table;
    options = table.options().success();
    bounds = table.conventions().bounds();
    infeasibility =
        options
            .infeasibility()
            .orElse(table.conventions().infeasibility().orElse(USUAL_INFEASIBILITY));
    limits = new FileLimits(table);
    for (Outcome outcome : outcomes) {
      Set<ImportColumn> costs =
          costsOfSolvers.computeIfAbsent(
              outcome.key().solver(), unused -> EnumSet.noneOf(ImportColumn.class));
      outcome.costs().keySet().stream()
          .filter(column -> Double.isFinite(outcome.cost(column)))
          .forEach(costs::add);
    }
  }

  FileLimits limits() {
    return limits;
  }

  Set<String> solvers() {
    return costsOfSolvers.keySet();
  }

  double infeasibility() {
    return infeasibility;
  }

  ImportedRun judge(Outcome read) {
    Outcome outcome = raised(read);
    boolean considered = options.byValue() || outcome.claim() != Outcome.Claim.FAILURE;
    Optional<Reason> reason = considered ? reason(outcome) : Optional.empty();
    reason.ifPresent(each -> failures.merge(each, 1, Integer::sum));
    boolean failed = !considered || reason.isPresent();
    String word =
        outcome.word().isEmpty()
            ? (failed ? "not solved" : options.byValue() ? "no status" : "solved")
            : StringUtils.left(outcome.word(), LONGEST_WORD);
    return new ImportedRun(
        outcome.key(),
        List.of(outcome.row(hasValue(outcome) ? outcome.value() : Double.NaN)),
        failed
            ? RunRow.REPORTED_FAILED
            : options.byValue() ? RunRow.REPORTED_VALUE : RunRow.REPORTED_SOLVED,
        word + reason.map(each -> ", " + each.words).orElse(""),
        table.source(true));
  }

  /** Asks what the negative costs mean, if any run would otherwise be a success. */
  Optional<String> question() {
    Outcome first = firstNegative;
    if (first == null || options.negativeFails()) {
      return Optional.empty();
    }
    ImportColumn column =
        first.costs().keySet().stream()
            .filter(each -> first.cost(each) < 0)
            .findFirst()
            .orElseThrow();
    Layout layout = table.layout();
    String heading = layout.isWide() ? first.key().solver() : layout.heading(layout.place(column));
    return Optional.of(
        table.source(true).unit()
            + " "
            + first.position()
            + ", column "
            + heading
            + ": the cost "
            + Words.number(first.cost(column))
            + " is negative, as for "
            + Words.count(failures.getOrDefault(Reason.NEGATIVE, 0), "run")
            + " in all. If that marks a failure, as in BenchmarkProfiles.jl, give --negative-fails"
            + (first.costs().size() > 1
                ? ". If it marks a cost that was not recorded, give "
                    + ColumnChoice.ignoreFlag(List.of(heading))
                : ""));
  }

  /** Returns the rule for a solver in words, once all outcomes are judged. */
  String describe(String solver, Collection<Statuses> statuses) {
    List<String> conditions = new ArrayList<>();
    if (!options.byValue()) {
      statuses.forEach(column -> conditions.add(column.condition()));
    }
    if ((statuses.isEmpty() && !options.byValue()) || failures.containsKey(Reason.INFINITE)) {
      conditions.add(
          failures.containsKey(Reason.INFINITE)
              ? "the cost is a number below 1e15"
              : "the cost is a number");
    }
    if (options.negativeFails()) {
      conditions.add("no cost is negative");
    }
    if (options.zeroFails()) {
      conditions.add("the cost is not 0");
    }
    conditions.addAll(limits.conditions(solver));
    if (table.layout().has(ImportColumn.INFEASIBILITY) && Double.isFinite(infeasibility)) {
      conditions.add("the infeasibility is at most " + Words.number(infeasibility));
    }
    return options.byValue()
        ? Stream.concat(Stream.of(FinalValues.RULE), conditions.stream())
            .collect(Collectors.joining(", and "))
        : "solved if " + String.join(", and ", conditions);
  }

  /** Counts the failures that no status told of, in a sentence for each reason. */
  List<String> notes() {
    return failures.entrySet().stream()
        .map(
            each ->
                "Not solved: "
                    + Words.count(each.getValue(), "run")
                    + " "
                    + each.getKey().words
                    + (each.getKey() == Reason.INFEASIBLE
                        ? "; --infeasibility sets the tolerance."
                        : "."))
        .toList();
  }

  /** Raises the main cost to the least that the file's header allows. */
  private Outcome raised(Outcome outcome) {
    if (!(bounds.least() > 0 && outcome.cost(limits.mainCost().column()) >= 0)) {
      return outcome;
    }
    Map<ImportColumn, Double> costs = new EnumMap<>(outcome.costs());
    costs.merge(limits.mainCost().column(), bounds.least(), Math::max);
    return new Outcome(
        outcome.key(),
        outcome.position(),
        outcome.claim(),
        outcome.word(),
        costs,
        outcome.fault(),
        outcome.value(),
        outcome.infeasibility(),
        outcome.limit());
  }

  private Optional<Reason> reason(Outcome outcome) {
    Collection<Double> amounts = outcome.costs().values();
    if (amounts.contains(Double.POSITIVE_INFINITY)) {
      return Optional.of(Reason.INFINITE);
    } else if (options.zeroFails() && outcome.cost(limits.mainCost().column()) == 0) {
      return Optional.of(Reason.ZERO);
    } else if (limits.isReached(outcome)) {
      return Optional.of(Reason.LIMIT);
    } else if (amounts.stream().anyMatch(amount -> amount < 0)) {
      firstNegative =
          firstNegative == null && outcome.claim() != Outcome.Claim.FAILURE
              ? outcome
              : firstNegative;
      return Optional.of(Reason.NEGATIVE);
    } else if (outcome.infeasibility() > infeasibility) {
      return Optional.of(Reason.INFEASIBLE);
    } else if (options.byValue() && !hasValue(outcome)) {
      return Optional.of(Reason.NO_VALUE);
    } else if (!outcome.fault().isEmpty() && outcome.claim() != Outcome.Claim.FAILURE) {
      throw new BadInput(outcome.fault());
    }
    // A claim of success without a cost is refused later, with the other checks of costs.
    return outcome.claim() != Outcome.Claim.SUCCESS && lacksACost(outcome)
        ? Optional.of(Reason.NO_COST)
        : Optional.empty();
  }

  /** A cost that the solver never has, such as gradients for Nelder-Mead, is not missed. */
  private boolean lacksACost(Outcome outcome) {
    Set<ImportColumn> usual = costsOfSolvers.getOrDefault(outcome.key().solver(), Set.of());
    return usual.isEmpty() || usual.stream().anyMatch(column -> Double.isNaN(outcome.cost(column)));
  }

  /** A failure that spent nothing never ran, and its value only fills the column. */
  private boolean hasValue(Outcome outcome) {
    return !Double.isNaN(outcome.value())
        && outcome.infeasibility() <= infeasibility
        && (outcome.claim() != Outcome.Claim.FAILURE
            || outcome.costs().values().stream()
                .anyMatch(amount -> amount > 0 && Double.isFinite(amount)));
  }
}
