package io.lambo.runner.workflow.tuning;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.grid.Sweep;
import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.runner.grid.settings.SettingValue;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The solvers among which tuning chooses.
 *
 * @param names the baseline, and then the other combinations of the sweep
 * @param hasDefaults whether the baseline has the swept options at their defaults. If an option has
 *     no default, the baseline is the sweep's first combination.
 */
record Candidates(List<String> names, boolean hasDefaults) {
  /**
   * Returns the candidates of the one sweep among the solvers. Other solvers are not candidates,
   * and only affect the best values and least costs.
   */
  static Candidates of(SettingValue solvers, Catalog catalog) {
    List<String> sweeps =
        solvers.list(List::of).stream().filter(item -> item.contains("|")).toList();
    if (sweeps.size() != 1) {
      throw new BadInput(
          "tune needs exactly one sweep among the solvers, such as 'mine:step=0.1|1|10', and '"
              + solvers.text()
              + "' has "
              + sweeps.size());
    }
    String sweep = sweeps.get(0);
    Optional<String> baseline = withDefaults(sweep, catalog);
    return new Candidates(
        Stream.concat(baseline.stream(), Sweep.expandNaming(sweep, catalog::solverName).stream())
            .distinct()
            .toList(),
        baseline.isPresent());
  }

  String baseline() {
    return names.get(0);
  }

  private static Optional<String> withDefaults(String sweep, Catalog catalog) {
    try {
      return Optional.of(catalog.solverName(sweep.replaceAll(":[^:|]*\\|[^:]*", "")));
    } catch (BadInput e) {
      return Optional.empty();
    }
  }
}
