package io.lambo.runner.problems.bbob;

import io.lambo.runner.problems.Traits;
import io.lambo.solver.Bounds;
import io.lambo.solver.Objective;
import io.lambo.solver.Parameters;
import io.lambo.solver.Problem;
import io.lambo.solver.ProblemType;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * An instance of a BBOB function as a problem. As in COCO it is unconstrained: its box says where
 * the optimum is, and a value outside the box counts like any other.
 */
public record BbobProblem(Suite suite, int function, int instance)
    implements Problem.General, Traits.Known {
  /** A run ends once it is this close to the optimum. */
  public static final double FINAL_TARGET = 1e-8;

  /** The option that names the instance. */
  public static final String INSTANCE = "instance";

  /** COCO's generator overflows a little above this. */
  private static final int MOST_INSTANCES = 200_000;

  private static final double HALF_WIDTH = 5;

  private static final Pattern NAME =
      Pattern.compile("BBOB(-LARGESCALE)?/F([1-9]|1\\d|2[0-4]):INSTANCE=([1-9]\\d{0,5})");

  /** Returns the first instance of each function of a suite. */
  public static List<Problem> all(Suite suite) {
    return IntStream.rangeClosed(1, Suite.FUNCTIONS)
        .<Problem>mapToObj(function -> new BbobProblem(suite, function, 1))
        .toList();
  }

  /** Returns the problem behind a name in the tables, if it is one of these. */
  public static Optional<BbobProblem> named(String name) {
    if (!name.startsWith("BBOB")) {
      return Optional.empty();
    }
    return Optional.of(NAME.matcher(name))
        .filter(Matcher::matches)
        .map(
            parts ->
                new BbobProblem(
                    parts.group(1) == null ? Suite.BBOB : Suite.LARGESCALE,
                    Integer.parseInt(parts.group(2)),
                    Integer.parseInt(parts.group(3))));
  }

  /** Returns 10^(k / perDecade), which is exact at whole powers. Targets are such numbers. */
  public static double level(int k, int perDecade) {
    return k % perDecade == 0
        ? Double.parseDouble("1e" + k / perDecade)
        : StrictMath.pow(10, (double) k / perDecade);
  }

  /** Returns COCO's 51 targets, from 100 down to the final one. */
  public static List<Double> targets() {
    return IntStream.rangeClosed(-10, 40).mapToObj(k -> level(-k, 5)).toList();
  }

  /** Returns the box [−5, 5] in n variables. */
  public static Bounds box(int n) {
    return Bounds.of(n, -HALF_WIDTH, HALF_WIDTH);
  }

  /** Returns the function's name, without the instance. */
  @Override
  public String name() {
    return suite.label().toUpperCase(Locale.ROOT) + "/F" + function;
  }

  /** Returns the name in the tables. */
  public String fullName() {
    return name() + ":INSTANCE=" + instance;
  }

  @Override
  public String description() {
    return BbobFunction.title(function);
  }

  @Override
  public Problem configure(Parameters parameters) {
    // Each instance has one spelling, so that it has one name in the tables.
    String word = parameters.word(INSTANCE, "1");
    if (!word.matches("[1-9]\\d{0,5}") || Integer.parseInt(word) > MOST_INSTANCES) {
      throw new IllegalArgumentException(
          parameters
              + ": the instance must be a whole number from 1 to "
              + MOST_INSTANCES
              + " in plain digits, not '"
              + word
              + "'");
    }
    return new BbobProblem(suite, function, Integer.parseInt(word));
  }

  @Override
  public Objective objective(int n) {
    return BbobFunction.of(suite, function, instance, n);
  }

  @Override
  public double[] start(int n) {
    return new double[n];
  }

  public double optimum() {
    return BbobFunction.optimum(function, instance);
  }

  @Override
  public OptionalDouble bestValue(int n) {
    return OptionalDouble.of(optimum());
  }

  @Override
  public Traits traits(int n) {
    return new Traits(ProblemType.UNCONSTRAINED, 0, true, 0, 0, false, false, false, false);
  }

  @Override
  public int validSize(int atLeast) {
    return Math.max(atLeast, suite == Suite.BBOB ? 2 : 20);
  }

  @Override
  public int mediumSize() {
    return suite == Suite.BBOB ? 10 : 80;
  }

  @Override
  public int largeSize() {
    return suite == Suite.BBOB ? 40 : 640;
  }

  /** Drawing a dense rotation takes n³ steps, and the peaks of f21 take 2 KB for each variable. */
  @Override
  public int maxSize() {
    return suite == Suite.BBOB ? 640 : 100_000;
  }
}
