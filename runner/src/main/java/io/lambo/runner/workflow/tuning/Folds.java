package io.lambo.runner.workflow.tuning;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.grid.catalog.ProblemSets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;

/**
 * Divides problems into folds, and keeps all variants of a problem, its family, in the same fold.
 */
final class Folds {
  private static final long SEED = 0;

  private final Map<String, Integer> byFamily = new HashMap<>();
  private final int count;

  /** Makes as many folds as are wanted, or one for each family if there are fewer. */
  Folds(Collection<String> problems, int wanted) {
    List<String> families =
        new ArrayList<>(problems.stream().map(ProblemSets::family).distinct().sorted().toList());
    if (wanted < 2) {
      throw new BadInput("--folds: expected a whole number of at least 2, not " + wanted);
    } else if (families.size() < 2) {
      throw new BadInput(
          "tune needs at least two different problems, since all sizes, forms and options of one"
              + " stay in the same fold");
    }
    count = Math.min(wanted, families.size());
    Collections.shuffle(families, new Random(SEED));
    families.forEach(family -> byFamily.put(family, byFamily.size() % count));
  }

  int count() {
    return count;
  }

  int families() {
    return byFamily.size();
  }

  /** Returns a problem's fold, from 0. */
  int of(String problem) {
    return Objects.requireNonNull(byFamily.get(ProblemSets.family(problem)));
  }
}
