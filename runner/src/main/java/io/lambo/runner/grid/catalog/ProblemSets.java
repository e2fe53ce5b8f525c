package io.lambo.runner.grid.catalog;

import io.lambo.runner.problems.ProblemSet;
import io.lambo.runner.problems.bbob.BbobProblem;
import io.lambo.runner.problems.bbob.Suite;
import io.lambo.runner.problems.logistic.SyntheticRegression;
import io.lambo.runner.problems.morewild.MoreWild;
import io.lambo.runner.problems.yatsop.Yatsop;
import io.lambo.runner.text.Words;
import io.lambo.solver.Problem;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The list of the built-in sets of problems. */
public final class ProblemSets {

  /** Every built-in set. A new set needs only an entry here. */
  public static final List<ProblemSet> ALL =
      List.of(
          new ProblemSet("paper", Yatsop.paper()),
          new ProblemSet("more-wild", MoreWild.all()),
          new ProblemSet(Suite.BBOB.label(), BbobProblem.all(Suite.BBOB)),
          new ProblemSet(Suite.LARGESCALE.label(), BbobProblem.all(Suite.LARGESCALE)));

  private static final Map<String, Problem> BY_NAME = new LinkedHashMap<>();

  static {
    // The collection YATSOp has two more problems than the set paper.
    Stream.concat(Yatsop.all().stream(), ALL.stream().flatMap(set -> set.problems().stream()))
        .forEach(problem -> BY_NAME.put(problem.name(), problem));
    BY_NAME.put(SyntheticRegression.USUAL.name(), SyntheticRegression.USUAL);
  }

  private ProblemSets() {}

  /** Returns the set with this name, in any letter case. */
  public static Optional<ProblemSet> named(String name) {
    return ALL.stream().filter(set -> set.name().equalsIgnoreCase(name)).findFirst();
  }

  /** Returns the first set that contains this problem. */
  public static Optional<ProblemSet> holding(Problem problem) {
    return ALL.stream().filter(set -> set.problems().contains(problem)).findFirst();
  }

  /** Returns a problem's name without its options, or its family's name if it is a variant. */
  public static String family(String problem) {
    String stem = Words.stem(problem);
    return BY_NAME.get(stem) instanceof ProblemSet.Variant variant ? variant.family() : stem;
  }

  /** Returns the built-in problem behind a name in the tables, without its options. */
  public static Optional<Problem> problem(String name) {
    return Optional.ofNullable(BY_NAME.get(Words.stem(name)));
  }

  static Collection<Problem> problems() {
    return BY_NAME.values();
  }
}
