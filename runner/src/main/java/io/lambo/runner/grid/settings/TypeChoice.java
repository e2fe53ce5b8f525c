package io.lambo.runner.grid.settings;

import io.lambo.runner.problems.TypeNames;
import io.lambo.solver.ProblemType;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;

/** The setting {@code types}, and the problems that it has skipped. */
final class TypeChoice {
  private final List<ProblemType> types;
  private final Map<String, Integer> skipped = new TreeMap<>();

  TypeChoice(SettingValue value) {
    types = value.list(TypeNames::parse);
  }

  /**
   * Whether a file can be skipped for having constraints, without reading enough to tell its type.
   */
  boolean skipsUnread(BooleanSupplier hasConstraints) {
    return Set.of(ProblemType.UNCONSTRAINED, ProblemType.BOUNDS).containsAll(types)
        && hasConstraints.getAsBoolean()
        && count("least-squares, linear or nonlinear");
  }

  boolean skips(ProblemType type) {
    return !types.contains(type) && count(type.label());
  }

  Optional<String> note() {
    return skipped.isEmpty()
        ? Optional.empty()
        : Optional.of(
            skipped.entrySet().stream()
                .map(each -> each.getValue() + " " + each.getKey())
                .collect(
                    Collectors.joining(
                        "; ", "Problems of other types, which --types would add: ", ".")));
  }

  String whyNoneIsLeft() {
    return skipped.isEmpty()
        ? "no file that it names can be used"
        : "no problem that it names is of the type "
            + types.stream().map(ProblemType::label).collect(Collectors.joining(" or "))
            + "; choose others with --types";
  }

  private boolean count(String type) {
    skipped.merge(type, 1, Integer::sum);
    return true;
  }
}
