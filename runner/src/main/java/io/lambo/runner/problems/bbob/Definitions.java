package io.lambo.runner.problems.bbob;

import static io.lambo.runner.problems.bbob.Transformations.affine;
import static io.lambo.runner.problems.bbob.Transformations.coupling;
import static io.lambo.runner.problems.bbob.Transformations.oscillate;
import static io.lambo.runner.problems.bbob.Transformations.oscillation;
import static io.lambo.runner.problems.bbob.Transformations.scaling;
import static io.lambo.runner.problems.bbob.Transformations.skew;
import static io.lambo.runner.problems.bbob.Transformations.steps;

import java.util.Arrays;
import java.util.List;

/**
 * The 24 functions of both suites, without f_opt, as chains of transformations into raw formulas.
 *
 * <p>R and Q are named by their seeds, so some chains have the papers' letters exchanged. The
 * number given to r or q picks the permutations of a large-scale rotation. It follows no rule, and
 * is COCO's choice for each function.
 */
final class Definitions {
  static final List<String> TITLES =
      List.of(
          "Sphere",
          "Ellipsoid, separable",
          "Rastrigin, separable",
          "Büche-Rastrigin",
          "Linear slope",
          "Attractive sector",
          "Step ellipsoid",
          "Rosenbrock",
          "Rosenbrock, rotated",
          "Ellipsoid, rotated",
          "Discus",
          "Bent cigar",
          "Sharp ridge",
          "Different powers",
          "Rastrigin, rotated",
          "Weierstrass",
          "Schaffer F7",
          "Schaffer F7, ill-conditioned",
          "Griewank-Rosenbrock",
          "Schwefel",
          "Gallagher, 101 peaks",
          "Gallagher, 21 peaks",
          "Katsuura",
          "Lunacek bi-Rastrigin");

  private final Instance instance;
  private final int n;
  private final double[] xOpt;
  private final Transformation shift;

  Definitions(Instance instance) {
    this.instance = instance;
    n = instance.n();
    xOpt = instance.xOpt();
    shift = Transformations.shift(xOpt);
  }

  /** Returns the weight of the penalty for leaving [−5, 5]ⁿ. It is never normalised. */
  static double penaltyWeight(Instance instance) {
    return switch (instance.function()) {
      case 4 -> 100;
      case 7, 21, 22, 23 -> 1;
      case 16 -> 10.0 / instance.n();
      case 17, 18 -> 10;
      case 24 -> 1e4;
      default -> 0;
    };
  }

  /** Returns the function without its penalty. */
  Formula formula() {
    return switch (instance.function()) {
      case 1 -> shift.into(normalised(RawFormulas.sphere()));
      case 2 -> shift.then(oscillation()).into(normalised(RawFormulas.ellipsoid(1e6, n)));
      case 3 ->
          shift
              .then(oscillation())
              .then(asymmetry(0.2))
              .then(conditioning(10))
              .into(normalised(RawFormulas.rastrigin()));
      case 4 ->
          shift
              .then(oscillation())
              .then(skew())
              .then(conditioning(10))
              .into(normalised(RawFormulas.rastrigin()));
      case 5 -> shift.into(normalised(RawFormulas.slope(xOpt)));
      case 6 -> attractiveSector();
      case 7 -> stepEllipsoid();
      case 8 -> shift.then(rosenbrockScale(1)).into(normalised(RawFormulas.rosenbrock()));
      case 9 -> rotatedRosenbrock();
      case 10 ->
          shift
              .then(instance.r(2))
              .then(oscillation())
              .into(normalised(RawFormulas.ellipsoid(1e6, n)));
      case 11 ->
          shift
              .then(instance.r(2))
              .then(oscillation())
              .into(normalised(RawFormulas.discus(instance.blocks())));
      case 12 -> bentCigar();
      case 13 ->
          shift
              .then(conditioned(instance.q(5), 10, instance.r(3)))
              .into(normalised(RawFormulas.sharpRidge(instance.blocks())));
      case 14 -> shift.then(instance.r(2)).into(normalised(RawFormulas.differentPowers(n)));
      case 15 -> rotatedRastrigin();
      case 16 -> weierstrass();
      case 17 -> schaffer(10);
      case 18 -> schaffer(1000);
      case 19 -> instance.q(2).then(rosenbrockScale(0.5)).into(RawFormulas.griewankRosenbrock());
      case 20 -> schwefel();
      case 21, 22 -> gallagher();
      case 23 ->
          shift.then(conditioned(instance.q(3), 100, instance.r(5))).into(RawFormulas.katsuura(n));
      case 24 -> lunacek();
      default -> throw new IllegalArgumentException("no such function: " + instance);
    };
  }

  private Formula attractiveSector() {
    return shift
        .then(conditioned(instance.q(2), 10, instance.r(4)))
        .into(normalised(RawFormulas.sector(xOpt)))
        .map(f -> Elementary.power(oscillate(f), 0.9));
  }

  /** The first variable tilts the lowest plateau, n times as steeply in the large-scale suite. */
  private Formula stepEllipsoid() {
    Formula plateaus = steps().then(instance.r(4)).into(RawFormulas.ellipsoid(100, n));
    double tilt = instance.suite() == Suite.LARGESCALE ? 1e-4 * n : 1e-4;
    Formula tilted =
        (z, scratch) -> {
          double least = tilt * Math.abs(z[0]);
          return 0.1 * Math.max(least, plateaus.at(z, scratch));
        };
    return shift.then(instance.q(2)).then(conditioning(10)).into(normalised(tilted));
  }

  /** Only the large-scale version is shifted, whatever its size. */
  private Formula rotatedRosenbrock() {
    Transformation variables =
        instance.suite() == Suite.LARGESCALE
            ? shift.then(instance.q(2)).then(rosenbrockScale(1))
            : instance.q(2).then(rosenbrockScale(0.5));
    return variables.into(normalised(RawFormulas.rosenbrock()));
  }

  private Formula bentCigar() {
    Transformation r = instance.r(2);
    return shift
        .then(r)
        .then(asymmetry(0.5))
        .then(r)
        .into(normalised(RawFormulas.cigar(instance.blocks())));
  }

  private Formula rotatedRastrigin() {
    Transformation r = instance.r(3);
    return shift
        .then(r)
        .then(oscillation())
        .then(asymmetry(0.2))
        .then(conditioned(instance.q(5), 10, r))
        .into(normalised(RawFormulas.rastrigin()));
  }

  private Formula weierstrass() {
    Transformation r = instance.r(5);
    return shift
        .then(r)
        .then(oscillation())
        .then(conditioned(instance.q(3), 0.01, r))
        .into(RawFormulas.weierstrass());
  }

  private Formula schaffer(double alpha) {
    return shift
        .then(instance.r(5))
        .then(asymmetry(0.5))
        .then(instance.q(3))
        .then(conditioning(alpha))
        .into(RawFormulas.schaffer());
  }

  private Formula schwefel() {
    return shift
        .then(reflection())
        .then(coupling())
        .then(conditioning(10))
        .then(affine(100, 100 * RawFormulas.SCHWEFEL_ARGUMENT))
        .into(RawFormulas.schwefel());
  }

  private Formula gallagher() {
    Transformation q = instance.unpermutedQ();
    return q.into(new Peaks(instance, q)).map(Transformations::oscillate).map(f -> f * f);
  }

  private Formula lunacek() {
    Formula ripples =
        conditioned(instance.q(3), 100, instance.r(5)).into((z, scratch) -> RawFormulas.ripples(z));
    return shift.then(reflection()).into(normalised(RawFormulas.funnelsPlus(ripples, n)));
  }

  /** Multiplies by min(1, 40/n) in the large-scale suite, so that targets suit every size. */
  private Formula normalised(Formula formula) {
    double share = (double) instance.blockSize() / n;
    return share == 1 ? formula : formula.map(f -> share * f);
  }

  /** Returns the conditioning Λ^α between two rotations. */
  private Transformation conditioned(Transformation first, double alpha, Transformation last) {
    return instance.fused(first.then(conditioning(alpha)).then(last));
  }

  /** Returns max(1, √b/8)·zᵢ + offset, where b is the size of a block. */
  private Transformation rosenbrockScale(double offset) {
    return affine(Math.max(1, Math.sqrt(instance.blockSize()) / 8), offset);
  }

  /** Doubles each variable and gives it the sign that x_opt has there. */
  private Transformation reflection() {
    return scaling(Arrays.stream(xOpt).map(x -> Math.copySign(2, x)).toArray());
  }

  private Transformation conditioning(double alpha) {
    return Transformations.conditioning(alpha, n);
  }

  private Transformation asymmetry(double beta) {
    return Transformations.asymmetry(beta, n);
  }
}
