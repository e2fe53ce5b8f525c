package io.lambo.runner.report.ranking;

import io.lambo.runner.grid.costs.Cost;
import io.lambo.runner.report.findings.Notes;
import io.lambo.runner.report.scope.Scope;
import io.lambo.runner.scoring.profiles.CostRecord;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * The order of the solvers: by share solved at the tightest tolerance, and then by cost. The order
 * of a solver with derivatives and one without may depend on whether a derivative costs 1 value or
 * n values. If they also solve the same share, they share a rank.
 */
final class Order {
  private final Scope scope;
  private final ToDoubleFunction<String> solved;
  private final Function<Cost, Comparator<String>> byCost;
  private final List<String> solvers;
  private final Map<String, Integer> ranks = new HashMap<>();

  /**
   * Sorts and ranks the solvers of a report.
   *
   * @param solved gives how much a solver solved at the tightest tolerance
   * @param byCost gives, for a cost, the comparator that puts the cheaper solver first
   */
  Order(Scope scope, ToDoubleFunction<String> solved, Function<Cost, Comparator<String>> byCost) {
    this.scope = scope;
    this.solved = solved;
    this.byCost = byCost;
    solvers = scope.solvers().stream().sorted(by(scope.cost())).toList();
    int rank = 1;
    int tiedUpTo = 0;
    for (int i = 0; i < solvers.size(); i++) {
      rank = i > tiedUpTo ? i + 1 : rank;
      ranks.put(solvers.get(i), rank);
      for (int later = i + 1; later < solvers.size(); later++) {
        tiedUpTo = isTie(solvers.get(i), solvers.get(later)) ? Math.max(tiedUpTo, later) : tiedUpTo;
      }
    }
  }

  /** Returns the solvers, the best first. */
  List<String> solvers() {
    return solvers;
  }

  int rank(String solver) {
    return Objects.requireNonNull(ranks.get(solver));
  }

  /** Whether the price of a derivative decides which of two solvers is the cheaper. */
  boolean turns(String first, String second) {
    return scope.checksDerivativePrice()
        && CostRecord.mixDerivatives(
            List.of(scope.counts().of(first).costs(), scope.counts().of(second).costs()))
        && Integer.signum(byCost.apply(scope.cost()).compare(first, second))
            != Integer.signum(byCost.apply(Cost.DEAR_DERIVATIVES).compare(first, second));
  }

  /** Whether the price of a derivative decides the order by cost of any pair of solvers. */
  boolean turns() {
    return solvers.stream()
        .anyMatch(first -> solvers.stream().anyMatch(second -> turns(first, second)));
  }

  /** Returns a note that gives the order by cost twice: with a derivative at 1 value, and at n. */
  String bothOrders() {
    return "There is no winner by cost, since the order turns on the price of a derivative. At 1"
        + " value it is "
        + cheapestFirst(scope.cost())
        + ". At n values it is "
        + cheapestFirst(Cost.DEAR_DERIVATIVES)
        + ". To set the price, give a cost such as values+3*gradients.";
  }

  private String cheapestFirst(Cost cost) {
    return Notes.list(scope, solvers.stream().sorted(byCost.apply(cost)).toList());
  }

  private boolean isTie(String first, String second) {
    return by(scope.cost()).compare(first, second) == 0
        || (solved.applyAsDouble(first) == solved.applyAsDouble(second) && turns(first, second));
  }

  /**
   * Orders solvers by share solved, and then by cost. Iterations break ties only if the user chose
   * that cost, since each solver may count iterations in its own way.
   */
  private Comparator<String> by(Cost cost) {
    Comparator<String> byShare = Comparator.comparingDouble(solved).reversed();
    return scope.breaksTies() ? byShare.thenComparing(byCost.apply(cost)) : byShare;
  }
}
