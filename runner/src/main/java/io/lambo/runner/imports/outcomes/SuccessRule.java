package io.lambo.runner.imports.outcomes;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.imports.rows.ImportedRun;
import io.lambo.runner.imports.rows.ResultTable;
import io.lambo.runner.imports.rows.SuccessOptions;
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

/** Decides which outcomes of one file are successes, and says by what rule. */
public final class SuccessRule {
  /** perprof-py's default for the primal and dual infeasibility. */
  private static final double USUAL_INFEASIBILITY = 1e-4;

  private static final int LONGEST_WORD = 200;

  private final ResultTable table;
  private final SuccessOptions options;
  private final FileLimits limits;
  private final double infeasibility;
  private final Conventions.CostBounds bounds;
  private final Map<String, Set<ImportColumn>> costsOfSolvers = new LinkedHashMap<>();
  private final Map<Reason, Integer> failures = new EnumMap<>(Reason.class);
  private final List<Outcome> negative = new ArrayList<>();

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

  public SuccessRule(ResultTable table, List<Outcome> outcomes) {
    this.table = table;
    options = table.options().success();
    bounds = table.conventions().bounds();
    infeasibility = infeasibility(table);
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

  public FileLimits limits() {
    return limits;
  }

  public Set<String> solvers() {
    return costsOfSolvers.keySet();
  }

  /** Returns the most infeasibility that a success in the table may have. */
  public static double infeasibility(ResultTable table) {
    return table
        .options()
        .success()
        .infeasibility()
        .orElse(table.conventions().infeasibility().orElse(USUAL_INFEASIBILITY));
  }

  public ImportedRun judge(Outcome read) {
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

  /** Returns the judged outcomes that would be successes but for a negative cost. */
  public List<Outcome> negative() {
    return negative;
  }

  /** Returns the rule for a solver in words, once all outcomes are judged. */
  public String describe(String solver, Collection<Statuses> statuses) {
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

  /**
   * Returns a sentence for each reason other than the status, with the number of runs that it
   * failed.
   */
  public List<String> notes() {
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
      if (outcome.claim() != Outcome.Claim.FAILURE) {
        negative.add(outcome);
      }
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

  /** Whether a run lacks a cost that its solver has in other runs, or has no cost at all. */
  private boolean lacksACost(Outcome outcome) {
    Set<ImportColumn> usual = costsOfSolvers.getOrDefault(outcome.key().solver(), Set.of());
    return usual.isEmpty() || usual.stream().anyMatch(column -> Double.isNaN(outcome.cost(column)));
  }

  /**
   * Whether the final value counts. A failed run that cost nothing never ran, so its value is only
   * a placeholder.
   */
  private boolean hasValue(Outcome outcome) {
    return !Double.isNaN(outcome.value())
        && outcome.infeasibility() <= infeasibility
        && (outcome.claim() != Outcome.Claim.FAILURE
            || outcome.costs().values().stream()
                .anyMatch(amount -> amount > 0 && Double.isFinite(amount)));
  }
}
