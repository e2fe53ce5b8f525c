package io.lambo.runner.problems.morewild;

import static io.lambo.runner.problems.BuiltInProblem.each;

import io.lambo.runner.problems.BuiltInProblem;
import io.lambo.solver.autodiff.Vec;
import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * The functions of {@link MoreWild} that fit a curve. The data are those of Bard, of Kowalik and
 * Osborne, of Meyer and of Osborne, as BenDFO gives them.
 */
final class FittedResiduals {
  static final IntFunction<double[]> OSBORNE_TWO_START =
      BuiltInProblem.repeating(1.3, 0.65, 0.65, 0.7, 0.6, 3, 5, 7, 2, 4.5, 5.5);

  private FittedResiduals() {}

  static Vec bard(Vec x) {
    Vec y = data(100, 14, 18, 22, 25, 29, 32, 35, 39, 37, 58, 73, 96, 134, 210, 439);
    Vec below =
        x.at(1)
            .times(each(15, i -> 16 - i))
            .plus(x.at(2).times(each(15, i -> Math.min(i, 16 - i))));
    return y.minus(x.at(0).plus(Vec.constant(each(15, i -> i)).dividedBy(below)));
  }

  static Vec kowalikOsborne(Vec x) {
    Vec y = data(10_000, 1957, 1947, 1735, 1600, 844, 627, 456, 342, 323, 235, 246);
    Vec u = data(10_000, 40_000, 20_000, 10_000, 5000, 2500, 1670, 1250, 1000, 833, 714, 625);
    return y.minus(
        x.at(0).times(u.times(u.plus(x.at(1)))).dividedBy(u.times(u.plus(x.at(2))).plus(x.at(3))));
  }

  static Vec meyer(Vec x) {
    Vec y =
        data(
            1, 34_780, 28_610, 23_650, 19_630, 16_370, 13_720, 11_540, 9744, 8261, 7030, 6005, 5147,
            4427, 3820, 3307, 2872);
    return x.at(0).times(x.at(1).dividedBy(x.at(2).plus(each(16, i -> 45 + 5 * i))).exp()).minus(y);
  }

  static Vec box(Vec x) {
    double[] t = each(10, i -> i / 10.0);
    return decay(x.at(0), t)
        .minus(decay(x.at(1), t))
        .plus(x.at(2).times(each(10, i -> StrictMath.exp(-i) - StrictMath.exp(-i / 10.0))));
  }

  static Vec jennrichSampson(Vec x) {
    double[] t = each(10, i -> i);
    return Vec.constant(each(10, i -> 2 + 2 * i))
        .minus(x.at(0).times(t).exp())
        .minus(x.at(1).times(t).exp());
  }

  static Vec brownDennis(Vec x) {
    Vec t = Vec.constant(each(20, i -> i / 5.0));
    Vec first = x.at(0).plus(t.times(x.at(1))).minus(t.exp());
    Vec second = x.at(2).plus(t.sin().times(x.at(3))).minus(t.cos());
    return first.square().plus(second.square());
  }

  static Vec osborneOne(Vec x) {
    Vec y =
        data(
            1000, 844, 908, 932, 936, 925, 908, 881, 850, 818, 784, 751, 718, 685, 658, 628, 603,
            580, 558, 538, 522, 506, 490, 478, 467, 457, 448, 438, 431, 424, 420, 414, 411, 406);
    double[] t = each(33, i -> 10 * (i - 1));
    return y.minus(
        x.at(0).plus(x.at(1).times(decay(x.at(3), t))).plus(x.at(2).times(decay(x.at(4), t))));
  }

  static Vec osborneTwo(Vec x) {
    Vec y =
        data(
            1000, 1366, 1191, 1112, 1013, 991, 885, 831, 847, 786, 725, 746, 679, 608, 655, 616,
            606, 602, 626, 651, 724, 649, 649, 694, 644, 624, 661, 612, 558, 533, 495, 500, 423,
            395, 375, 372, 391, 396, 405, 428, 429, 523, 562, 607, 653, 672, 708, 633, 668, 645,
            632, 591, 559, 597, 625, 739, 710, 729, 720, 636, 581, 428, 292, 162, 98, 54);
    double[] t = each(65, i -> (i - 1) / 10.0);
    Vec curve = x.at(0).times(decay(x.at(4), t));
    for (int k = 1; k <= 3; k++) {
      Vec bell = x.at(7 + k).minus(t).square().times(x.at(4 + k)).times(-1).exp();
      curve = curve.plus(x.at(k).times(bell));
    }
    return y.minus(curve);
  }

  private static Vec decay(Vec rate, double[] t) {
    return rate.times(t).times(-1).exp();
  }

  /**
   * Returns data given as integers and a power of ten to divide them by. Each quotient is the
   * double nearest to the published decimal.
   */
  private static Vec data(double divisor, int... wholes) {
    return Vec.constant(Arrays.stream(wholes).mapToDouble(whole -> whole / divisor).toArray());
  }
}
