package io.lambo.solver.internal.adaptive;

import io.lambo.solver.Search;
import io.lambo.solver.Status;
import io.lambo.solver.Trial;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;

/** The state of one run of {@link Adaptive}, with a method for each move that its loop makes. */
final class AdaptiveRun {
  private static final double ACCEPT = 0.1;
  private static final double EXPAND = 0.75;
  private static final double CONFIRMED = 0.25;
  private static final double MIN_RADIUS = 1e-14;
  private static final double HUGE = 1e300;

  private final Search search;
  private final Adaptive options;
  private final Memory memory;
  private final GrowingSubspace subspace;
  private final NoiseEstimate noise;
  private final Move move;
  private final double[] change;
  private double[] work;
  private double[] x;
  private double[] g;
  private double f;
  private double radius;
  private boolean retrying;

  /** A running share of the steps on which the Hessian missed most of the gradient's change. */
  private double distrust;

  AdaptiveRun(Search search, Adaptive options) {
    int n = search.size();
    this.search = search;
    this.options = options;
    memory = new Memory(options.memory(), n);
    subspace = new GrowingSubspace(search, memory, options.dimension(), options.forcing());
    change = new double[n];
    work = new double[n];
    noise = new NoiseEstimate(search, new double[n], change);
    move = new Move(n);
    x = search.start();
    g = new double[n];
  }

  boolean start() {
    f = search.value(x);
    if (!Double.isFinite(f)) {
      return search.report(x, f);
    }
    search.gradient(x, g);
    radius = Math.min(HUGE, options.radius() * Math.max(1, Vectors.norm(x)));
    return search.report(x, f, g);
  }

  /** Finds the next step, or ends the run. Across kinks the secants know more than the Hessian. */
  boolean propose() {
    move.exact = distrust <= 0.5 || memory.isEmpty();
    if (move.exact) {
      subspace.solve(x, g, radius, move);
    } else {
      memory.apply(g, move.step);
      double t = retrying ? Math.min(1, radius / Vectors.norm(move.step)) : 1;
      Vectors.scale(-t, move.step, move.step);
      Vectors.scale(-t, g, move.product);
      move.dimension = 1;
    }
    move.place(x, g);
    if (!Double.isFinite(move.predicted()) || !Vectors.isFinite(move.point)) {
      return stall("the model overflows; the objective may be unbounded below");
    }
    if (move.predicted() <= 0) {
      return stall("the model predicts no decrease");
    }
    return !Arrays.equals(x, move.point) || stall("the step is too short to move x");
  }

  void evaluate() {
    move.value = search.value(move.point);
    move.ratio = Double.isFinite(move.value) ? (f - move.value) / move.predicted() : Double.NaN;
  }

  /** Spends one more value on a longer step, if this one did clearly better than predicted. */
  void stretch() {
    double t = Stretch.of(move, f - move.value);
    if (t == 1 || f - move.value - move.predicted() <= noise.bound()) {
      return;
    }
    Vectors.combine(1, x, t, move.step, work);
    double value = search.value(work);
    if (value < move.value && Double.isFinite(value)) {
      double[] shorter = move.point;
      move.point = work;
      work = shorter;
      move.value = value;
      move.stretch = t;
    }
  }

  /** Decides on the step by its value, or by its gradient where the values cannot tell. */
  void judge() {
    // A value far too high needs no gradient to condemn it, unless that keeps happening.
    boolean open =
        move.ratio > -1
            || retrying
            || !move.exact
            || move.value - f < 2.5 * noise.bound() + move.predicted();
    if (Double.isFinite(move.value) && open) {
      search.gradient(move.point, move.gradient);
      move.hasGradient = Double.isFinite(Vectors.norm(move.gradient));
    }
    if (move.hasGradient && move.stretch == 1) {
      double decrease = move.decreaseBySlopes();
      double mismatch = Math.abs(f - move.value - decrease);
      boolean confirmed = Math.abs(decrease / move.predicted() - 1) < CONFIRMED;
      boolean disputed = confirmed && move.ratio < ACCEPT;
      if (disputed && move.value > f && !noise.isNoisy() && !options.descent()) {
        noise.probe(x, f, Vectors.norm(g), subspace.largestCurvature(), move, mismatch);
      }
      if (noise.isNoisy() ? mismatch <= noise.bound() : disputed && move.value <= f) {
        move.ratio = decrease / move.predicted();
      }
      if (confirmed) {
        noise.learn(mismatch);
      }
    }
    move.accepted = move.hasGradient && move.ratio >= ACCEPT;
  }

  /** Learns from the step, moves or stays, and reports. Returns whether to go on. */
  boolean update() {
    double length = move.stretch * move.length;
    Trial trial =
        new Trial(
            Math.max(radius, length),
            Double.NaN,
            length,
            move.ratio,
            move.accepted,
            move.dimension,
            false);
    if (move.hasGradient) {
      learn();
    }
    if (move.accepted) {
      double[] left = x;
      x = move.point;
      move.point = left;
      left = g;
      g = move.gradient;
      move.gradient = left;
      f = move.value;
      subspace.clear();
      radius = move.ratio >= EXPAND ? Math.min(HUGE, Math.max(radius, 2 * length)) : radius;
    } else {
      radius = shrinkage() * move.length;
    }
    retrying = !move.accepted;
    return search.report(x, f, g, trial)
        && (radius > MIN_RADIUS * Math.max(1, Vectors.norm(x))
            || stall("the radius has shrunk to rounding error"));
  }

  private void learn() {
    Vectors.combine(1, move.gradient, -1, g, change);
    if (move.exact) {
      Vectors.combine(1, change, -1, move.product, work);
      boolean missed = move.stretch == 1 && Vectors.norm(work) > 0.7 * Vectors.norm(change);
      distrust = 0.7 * distrust + (missed ? 0.3 : 0);
    } else {
      distrust *= 0.97;
    }
    if (move.accepted && move.dimension > 1) {
      subspace.teach();
    }
    if (move.accepted || !move.exact) {
      Vectors.scale(move.stretch, move.step, work);
      memory.add(work, change, move.dimension == 1);
    }
  }

  /** Returns the minimum of the parabola through both values and the first slope, within bounds. */
  private double shrinkage() {
    if (!Double.isFinite(move.value)) {
      return 0.25;
    }
    double minimum = -move.slope / (2 * (move.value - f - move.slope));
    return noise.isNoisy() || !(minimum > 0) ? 0.5 : Math.max(0.1, Math.min(0.5, minimum));
  }

  private boolean stall(String reason) {
    search.end(Status.STALLED, reason);
    return false;
  }
}
