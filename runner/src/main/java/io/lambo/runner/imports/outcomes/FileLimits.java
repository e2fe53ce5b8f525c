package io.lambo.runner.imports.outcomes;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.imports.rows.CostLimit;
import io.lambo.runner.imports.rows.ImportCost;
import io.lambo.runner.imports.rows.ImportedRow;
import io.lambo.runner.imports.rows.Layout;
import io.lambo.runner.imports.rows.ResultTable;
import io.lambo.runner.imports.sheets.Conventions;
import io.lambo.runner.imports.sheets.ImportColumn;
import java.util.List;
import java.util.stream.Stream;

/**
 * The limits on the costs in one file: the user's --limit flags, and any limit in the file's
 * header.
 */
public final class FileLimits {
  private final Layout layout;
  private final List<CostLimit> given;
  private final Conventions.CostBounds bounds;
  private final ImportCost mainCost;

  public FileLimits(ResultTable table) {
    layout = table.layout();
    given = table.options().success().limits();
    bounds = table.conventions().bounds();
    mainCost =
        Stream.concat(Stream.of(table.options().cost()), Stream.of(ImportCost.values()))
            .filter(cost -> layout.has(cost.column()))
            .findFirst()
            .orElse(table.options().cost());
    List<CostLimit> flat =
        given.stream()
            .filter(limit -> !limit.isNone())
            .map(limit -> new CostLimit(limit.solver(), limit.cost(), 1, limit.unit()))
            .toList();
    if (flat.stream().distinct().count() < flat.size()) {
      throw new BadInput(
          "--limit is given twice for one cost. If the limit differs from run to run, name its"
              + " column, as in --columns limit=timeout");
    }
  }

  /**
   * Returns the cost to which a bare --limit applies: the one that --cost names, or else the first
   * that the file has.
   */
  public ImportCost mainCost() {
    return mainCost;
  }

  /** Whether a run has reached any limit. */
  boolean isReached(Outcome outcome) {
    ImportedRow row = outcome.row(Double.NaN);
    return row.cost(mainCost) >= outcome.limit()
        || Stream.of(ImportCost.values())
            .anyMatch(
                cost ->
                    enforced(outcome.key().solver(), cost)
                        .anyMatch(limit -> row.cost(cost) >= limit.at(outcome.key().n())));
  }

  /** Returns a solver's limits as conditions for a success. */
  List<String> conditions(String solver) {
    return Stream.concat(
            Stream.of(ImportCost.values())
                .flatMap(
                    cost ->
                        enforced(solver, cost).map(limit -> cost.label() + " < " + limit.text())),
            layout.headings(layout.places(ImportColumn.LIMIT)).stream()
                .map(heading -> mainCost.label() + " < '" + heading + "'"))
        .toList();
  }

  /**
   * Returns the limits that a solver had on a cost, including a limit that only the status
   * enforces.
   */
  public Stream<CostLimit> stated(String solver, ImportCost cost) {
    boolean declared = cost == mainCost && Double.isFinite(bounds.limit());
    return Stream.concat(
            given(solver, cost),
            declared
                ? Stream.of(new CostLimit("", cost, bounds.limit(), CostLimit.Unit.ONE))
                : Stream.empty())
        .filter(limit -> !limit.isNone());
  }

  /** Whether the user or the file has ruled out any further limit on a solver's cost. */
  public boolean isSettled(String solver, ImportCost cost) {
    return bounds.inStatus()
        || (cost == mainCost && Double.isFinite(bounds.limit()))
        || given(solver, cost).anyMatch(CostLimit::isNone);
  }

  private Stream<CostLimit> given(String solver, ImportCost cost) {
    return given.stream()
        .filter(limit -> limit.covers(solver, cost, mainCost) && layout.gives(cost, mainCost));
  }

  private Stream<CostLimit> enforced(String solver, ImportCost cost) {
    return bounds.inStatus()
        ? given(solver, cost).filter(limit -> !limit.isNone())
        : stated(solver, cost);
  }
}
