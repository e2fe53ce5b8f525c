package io.lambo.solver.internal.adaptive;

import io.lambo.solver.internal.algebra.Bundles;
import io.lambo.solver.internal.algebra.Vectors;

/** Tries a proposed step: evaluates it, improves on it where that is cheap, and judges it. */
final class Trials {
  private static final double ACCEPT = 0.1;
  private static final double CONFIRMED = 0.25;

  private final Oracle oracle;
  private final NoiseEstimate noise;
  private final Point at;
  private final boolean descent;
  private double[] work;

  /** Takes whether a higher value is refused even where the values are noisy. */
  Trials(Oracle oracle, NoiseEstimate noise, Point at, boolean descent) {
    this.oracle = oracle;
    this.noise = noise;
    this.at = at;
    this.descent = descent;
    work = new double[at.x.length];
  }

  void evaluate(Move move) {
    move.value = oracle.value(move.point);
    move.ratio = Double.isFinite(move.value) ? (at.f - move.value) / move.predicted() : Double.NaN;
    move.clean = !noise.isNoisy();
  }

  /** Spends one more value on a longer step, if this one did clearly better than predicted. */
  void stretch(Move move) {
    double t = Stretch.of(move, at.f - move.value);
    if (t > 1 && at.f - move.value - move.predicted() > noise.bound() + 100 * Math.ulp(at.f)) {
      Vectors.combine(1, at.x, t, move.step, work);
      move.stretch = takeIfLower(move) ? t : 1;
    }
  }

  /** Follows a curved valley, where a straight step did worse than predicted. */
  void correct(Model model, Move move) {
    if (!(model instanceof WholeModel)
        || !(move.ratio < 0.7 && move.ratio > -30)
        || move.predicted() < noise.bound() + 1e4 * Math.ulp(at.f)) {
      return;
    }
    boolean informed = move.kind == Move.Kind.GAUSS_NEWTON || differentiate(move);
    if (informed && model.correct(move, work)) {
      Vectors.add(1, move.point, work);
      if (takeIfLower(move)) {
        move.corrected = true;
        move.hasGradient = false;
        move.ratio = (at.f - move.value) / move.predicted();
      }
    }
  }

  /** Decides on the step by its value, or by its gradient where the values cannot tell. */
  void judge(Model model, boolean retrying, Move move) {
    // A value far too high needs no gradient to condemn it, unless that keeps happening.
    boolean open =
        retrying
            || move.kind == Move.Kind.SECANT
            || move.value - at.f < 2.5 * noise.bound() + move.predicted();
    if (Double.isFinite(move.value) && open && (oracle.isExact() || move.value <= at.f)) {
      differentiate(move);
    }
    boolean vouched =
        move.hasGradient && move.stretch == 1 && !move.corrected && vouch(model, move);
    boolean lower = noise.isNoisy() ? move.ratio >= ACCEPT : move.value < at.f;
    move.accepted = move.hasGradient && (vouched || lower);
  }

  /** Returns whether the slopes speak for a step on which the values are no guide. */
  private boolean vouch(Model model, Move move) {
    if (move.ratio >= ACCEPT && !noise.isNoisy()) {
      return false;
    }
    double decrease = move.decreaseBySlopes();
    double mismatch = Math.abs(at.f - move.value - decrease);
    boolean confirmed = Math.abs(decrease / move.predicted() - 1) < CONFIRMED;
    boolean disputed = confirmed && move.ratio < ACCEPT;
    if (disputed && move.value > at.f && mismatch > 10 * noise.bound() && !descent) {
      noise.probe(at.x, at.f, jitter(model), move, mismatch);
    }
    boolean bySlopes = noise.isNoisy() ? mismatch <= noise.bound() : disputed && move.value <= at.f;
    if (bySlopes) {
      move.ratio = decrease / move.predicted();
    }
    if (confirmed) {
      noise.learn(mismatch);
    }
    return bySlopes && move.ratio >= ACCEPT;
  }

  /** Rounding x moves a sum of squares by about √(f·r), where r is its effect at a minimum. */
  private double jitter(Model model) {
    double sum = model.resolution();
    sum += Math.sqrt(Math.abs(at.f)) * Math.sqrt(sum);
    for (int i = 0; i < work.length; i++) {
      sum += Math.abs(at.g[i]) * Math.ulp(at.x[i]);
    }
    return sum;
  }

  private boolean differentiate(Move move) {
    if (!move.hasGradient) {
      oracle.gradient(move.point, move.gradient);
      move.hasGradient = Double.isFinite(Bundles.norm(move.gradient));
    }
    return move.hasGradient;
  }

  private boolean takeIfLower(Move move) {
    double value = Vectors.isFinite(work) ? oracle.value(work) : Double.NaN;
    boolean lower = value < move.value && Double.isFinite(value);
    if (lower) {
      double[] left = move.point;
      move.point = work;
      work = left;
      move.value = value;
    }
    return lower;
  }
}
