package io.lambo.runner.problems.morewild;

import static io.lambo.runner.problems.BuiltInProblem.each;
import static io.lambo.runner.problems.BuiltInProblem.repeating;

import io.lambo.runner.problems.ProblemSet;
import io.lambo.runner.problems.yatsop.Yatsop;
import io.lambo.solver.Problem;
import io.lambo.solver.autodiff.Jet;
import io.lambo.solver.autodiff.Vec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The 53 problems of Moré and Wild (Benchmarking derivative-free optimization algorithms, 2009): 22
 * functions, at some sizes, from the standard start and for some from ten times that.
 */
public final class MoreWild implements Problem, ProblemSet.Variant, ProblemSet.WithNondiff {
  /** The functions that BenDFO's form nondiff evaluates at max(x, 0). */
  private static final Set<Integer> CLAMPED = Set.of(8, 9, 13, 16, 17, 18);

  private static final List<Problem> ALL = list();

  private final String name;
  private final Function function;
  private final int n;
  private final int factor;

  /**
   * One of the 22 functions.
   *
   * @param sizes the values of n at which it is run
   * @param farSizes the values of n at which it is also run from ten times its start
   */
  private record Function(
      int number,
      String title,
      UnaryOperator<Vec> residuals,
      IntFunction<double[]> start,
      List<Integer> sizes,
      List<Integer> farSizes) {}

  private MoreWild(int number, Function function, int n, int factor) {
    name = String.format(Locale.ROOT, "MW%02d", number);
    this.function = function;
    this.n = n;
    this.factor = factor;
  }

  /** Returns MW01 to MW53. */
  public static List<Problem> all() {
    return ALL;
  }

  /** Returns the name of the first problem that has the same function. */
  @Override
  public String family() {
    return ALL.stream()
        .filter(each -> ((MoreWild) each).function.number() == function.number())
        .findFirst()
        .orElseThrow()
        .name();
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String description() {
    return function.title() + (factor == 1 ? "" : ", from " + factor + " times its start");
  }

  @Override
  public double[] start(int size) {
    return Arrays.stream(function.start().apply(n)).map(x -> factor * x).toArray();
  }

  @Override
  public Vec residuals(Vec x) {
    return function.residuals().apply(x);
  }

  @Override
  public int validSize(int atLeast) {
    return n;
  }

  @Override
  public Vec nondiffResiduals(Vec x) {
    return residuals(
        CLAMPED.contains(function.number())
            ? x.map((i, z) -> z.value() < 0 ? new Jet(0, 0, 0) : z)
            : x);
  }

  private static List<Problem> list() {
    List<Problem> all = new ArrayList<>();
    for (Function function :
        Stream.of(firstEleven(), lastEleven()).flatMap(List::stream).toList()) {
      for (int size : function.sizes()) {
        all.add(new MoreWild(all.size() + 1, function, size, 1));
        if (function.farSizes().contains(size)) {
          all.add(new MoreWild(all.size() + 1, function, size, 10));
        }
      }
    }
    return List.copyOf(all);
  }

  private static List<Function> firstEleven() {
    return List.of(
        new Function(
            1,
            "linear, of full rank",
            ClassicResiduals::fullRank,
            repeating(1),
            List.of(9),
            List.of(9)),
        new Function(
            2,
            "linear, of rank 1",
            ClassicResiduals::rankOne,
            repeating(1),
            List.of(7),
            List.of(7)),
        new Function(
            3,
            "linear, of rank 1 with zeros",
            ClassicResiduals::rankOneWithZeros,
            repeating(1),
            List.of(7),
            List.of(7)),
        new Function(
            4,
            "Rosenbrock",
            ClassicResiduals::rosenbrock,
            repeating(-1.2, 1),
            List.of(2),
            List.of(2)),
        new Function(
            5,
            "helical valley",
            ClassicResiduals::helicalValley,
            repeating(-1, 0, 0),
            List.of(3),
            List.of(3)),
        new Function(
            6,
            "Powell singular",
            ClassicResiduals::powellSingular,
            repeating(3, -1, 0, 1),
            List.of(4),
            List.of(4)),
        new Function(
            7,
            "Freudenstein and Roth",
            ClassicResiduals::freudensteinRoth,
            repeating(0.5, -2),
            List.of(2),
            List.of(2)),
        new Function(8, "Bard", FittedResiduals::bard, repeating(1), List.of(3), List.of(3)),
        new Function(
            9,
            "Kowalik and Osborne",
            FittedResiduals::kowalikOsborne,
            repeating(0.25, 0.39, 0.415, 0.39),
            List.of(4),
            List.of()),
        new Function(
            10, "Meyer", FittedResiduals::meyer, repeating(0.02, 4000, 250), List.of(3), List.of()),
        new Function(
            11,
            "Watson",
            ClassicResiduals::watson,
            repeating(0.5),
            List.of(6, 9, 12),
            List.of(6, 9, 12)));
  }

  private static List<Function> lastEleven() {
    return List.of(
        new Function(12, "Box", FittedResiduals::box, repeating(0, 10, 20), List.of(3), List.of()),
        new Function(
            13,
            "Jennrich and Sampson",
            FittedResiduals::jennrichSampson,
            repeating(0.3, 0.4),
            List.of(2),
            List.of()),
        new Function(
            14,
            "Brown and Dennis",
            FittedResiduals::brownDennis,
            repeating(25, 5, -5, -1),
            List.of(4),
            List.of(4)),
        new Function(
            15,
            "Chebyquad",
            yatsop("CHEBYQAD"),
            n -> each(n, j -> j / (n + 1.0)),
            List.of(6, 7, 8, 9, 10, 11),
            List.of()),
        new Function(
            16, "Brown almost linear", yatsop("BROWNALE"), repeating(0.5), List.of(10), List.of()),
        new Function(
            17,
            "Osborne 1",
            FittedResiduals::osborneOne,
            repeating(0.5, 1.5, 1, 0.01, 0.02),
            List.of(5),
            List.of()),
        new Function(
            18,
            "Osborne 2",
            FittedResiduals::osborneTwo,
            FittedResiduals.OSBORNE_TWO_START,
            List.of(11),
            List.of(11)),
        new Function(
            19, "BDQRTIC", yatsop("BDQRTIC"), repeating(1), List.of(8, 10, 11, 12), List.of()),
        new Function(20, "cube", yatsop("CUBE"), repeating(0.5), List.of(5, 6, 8), List.of()),
        new Function(
            21,
            "Mancino",
            yatsop("MANCINO"),
            Yatsop.named("MANCINO")::start,
            List.of(5, 8, 10, 12),
            List.of(5, 12)),
        new Function(
            22,
            "heart dipole",
            ClassicResiduals::heart,
            ClassicResiduals.HEART_START,
            List.of(8),
            List.of(8)));
  }

  private static UnaryOperator<Vec> yatsop(String name) {
    return Yatsop.named(name)::residuals;
  }
}
