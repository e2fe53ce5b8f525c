package io.lambo.runner.report.explanation;

import io.lambo.runner.grid.RunKey;
import io.lambo.runner.problems.ProblemShape;
import io.lambo.runner.report.scope.RunCounts;
import io.lambo.runner.scoring.ProblemShapes;
import io.lambo.solver.ProblemType;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Something that a solver's failures may have in common.
 *
 * @param phrase what follows the word "problems", such as "with equalities"
 * @param holds whether each variant has the trait, by its index
 */
record Trait(String phrase, BitSet holds) {
  /** The most sizes at which the problems are divided into small and large ones. */
  private static final int MOST_SIZES = 64;

  /** A problem at one size and in one form, whose replicates have the same traits. */
  record Variant(String problem, int n, String form, boolean startsInfeasible) {}

  /** Returns the traits that some of the variants have, and others lack. */
  static List<Trait> all(List<Variant> variants, ProblemShapes shapes) {
    Map<RunCounts.Sized, Optional<ProblemShape>> known = new HashMap<>();
    List<Optional<ProblemShape>> shape =
        variants.stream()
            .map(
                each ->
                    known.computeIfAbsent(
                        new RunCounts.Sized(each.problem, each.n),
                        its -> shapes.of(its.problem(), its.n())))
            .toList();
    Map<String, IntPredicate> tests = new LinkedHashMap<>();
    tests.put("with equalities", i -> shape.get(i).filter(its -> its.equalities() > 0).isPresent());
    tests.put(
        "with inequalities", i -> shape.get(i).filter(its -> its.inequalities() > 0).isPresent());
    tests.put("with bounds", i -> shape.get(i).filter(its -> its.bounds() > 0).isPresent());
    tests.put("with an infeasible start", i -> variants.get(i).startsInfeasible);
    for (ProblemType type : ProblemType.values()) {
      tests.put(
          "of the type " + type.label(),
          i -> shape.get(i).filter(its -> its.type().equals(type.label())).isPresent());
    }
    for (int size : sizes(variants)) {
      tests.put("with n > " + size, i -> variants.get(i).n > size);
      tests.put(
          "with n ≤ " + size,
          i -> variants.get(i).n <= size && variants.get(i).n != RunKey.UNKNOWN_SIZE);
    }
    variants.stream()
        .map(Variant::form)
        .distinct()
        .sorted()
        .forEach(form -> tests.put("in the form " + form, i -> variants.get(i).form.equals(form)));
    List<Trait> traits = new ArrayList<>();
    tests.forEach(
        (phrase, test) -> {
          BitSet holds = new BitSet();
          IntStream.range(0, variants.size()).filter(test).forEach(holds::set);
          if (!holds.isEmpty() && holds.cardinality() < variants.size()) {
            traits.add(new Trait(phrase, holds));
          }
        });
    return traits;
  }

  private static List<Integer> sizes(List<Variant> variants) {
    int[] all =
        variants.stream()
            .mapToInt(Variant::n)
            .filter(n -> n != RunKey.UNKNOWN_SIZE)
            .distinct()
            .sorted()
            .toArray();
    int count = Math.min(all.length - 1, MOST_SIZES);
    return IntStream.range(0, count)
        .mapToObj(k -> all[(int) ((long) k * (all.length - 1) / count)])
        .toList();
  }
}
