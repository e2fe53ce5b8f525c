package io.lambo.runner.grid;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PlannedRunsTest {
  private static final List<String> PROBLEMS = List.of("P", "Q", "R");
  private static final List<String> FORMS = List.of("f", "g");
  private static final List<String> SOLVERS = List.of("a", "b", "c");

  @Test
  void overlappingGridsAreCountedAsIfTheyWereListed() {
    Random random = new Random(0);
    Map<String, List<Integer>> sizes = Map.of("P", List.of(1, 2), "Q", List.of(1, 2));
    List<RunKey> candidates = new Grid(sizes, FORMS, SOLVERS, 5).runs();
    for (int trial = 0; trial < 200; trial++) {
      List<Grid> grids = Stream.generate(() -> grid(random)).limit(random.nextInt(5)).toList();
      Set<RunKey> listed =
          grids.stream().flatMap(grid -> grid.runs().stream()).collect(Collectors.toSet());
      PlannedRuns plans = new PlannedRuns(grids);
      assertThat(plans.count(key -> true)).isEqualTo(listed.size());
      assertThat(plans.count(key -> key.n() == 2))
          .isEqualTo(listed.stream().filter(key -> key.n() == 2).count());
      assertThat(candidates).allMatch(key -> plans.contains(key) == listed.contains(key));
    }
  }

  private static Grid grid(Random random) {
    Omission omission =
        new Omission(
            Omission.Reason.BOUNDS,
            Set.copyOf(some(PROBLEMS, random)),
            Set.copyOf(some(FORMS, random)),
            Set.copyOf(some(SOLVERS, random)));
    return new Grid(
        some(PROBLEMS, random).stream()
            .collect(Collectors.toMap(name -> name, name -> some(List.of(1, 2), random))),
        some(FORMS, random),
        some(SOLVERS, random),
        1 + random.nextInt(4),
        some(List.of(omission), random));
  }

  private static <T> List<T> some(List<T> all, Random random) {
    return all.stream().filter(unused -> random.nextInt(3) > 0).toList();
  }
}
