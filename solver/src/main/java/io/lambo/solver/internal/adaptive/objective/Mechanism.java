package io.lambo.solver.internal.adaptive.objective;

import io.lambo.solver.internal.Words;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * The parts of {@code adaptive} that the option {@code without} switches off, so that what each
 * buys can be measured. docs/adaptive.md has the table.
 */
public enum Mechanism {
  /** Stands for no part, so that the method is whole without it. */
  NONE,
  /** Plain L-BFGS steps, while they predict the decrease well. */
  SECANT_STEPS,
  /** The products of a subspace become pairs of the L-BFGS matrix. */
  TEACHING,
  /** A pair is corrected by the values at its two ends. */
  SECANT_CORRECTION,
  /** A subspace stops growing when one more vector promises little. */
  PROMISE,
  /** A step that gains more than it promised is lengthened. */
  EXTRAPOLATION,
  /** The variables are scaled by the start and its gradient. */
  START_UNITS,
  /** The variables are scaled anew by their curvatures. */
  RESCALING,
  /** A long run with few variables changes to Newton's method. */
  LATE_NEWTON,
  /** A fit that slows down changes from Gauss-Newton to Newton. */
  SLOW_FIT,
  /** A poor step of a fit gets a second-order correction. */
  FIT_CORRECTION,
  /** A large fit is preconditioned by a factor of its normal equations. */
  SPARSE_FACTOR,
  /** The radius grows faster after a step that was predicted exactly. */
  FAST_GROWTH,
  /** The first radius suits the width of the bounds. */
  BOX_RADIUS,
  /** A step is solved again without the variables that it takes out of the bounds. */
  REFUSALS,
  /** Where f falls steeply as x grows, a long jump is tried. */
  OUTWARD,
  /** The step for differences of gradients suits their precision. */
  CALIBRATION,
  /** Near a kink the steps are those of L-BFGS. */
  KINK_SECANTS,
  /** A poor step is bisected, to tell a kink from strong curvature. */
  KINK_BISECTION,
  /** A very long run on gradients alone changes to full BFGS. */
  LATE_BFGS,
  /** A step whose value contradicts its slopes has the noise measured. */
  NOISE_PROBES,
  /** The noise is measured by a table of differences. */
  NOISE_TABLES,
  /** A deterministic ripple counts as noise. */
  RIPPLE,
  /** Values in single precision are recognised. */
  SINGLE_PRECISION,
  /** On values alone, models are fitted to the points so far. */
  REGRESSION,
  /** A sample is taken where the fitted model is least certain. */
  EXPLORATION,
  /** The fit learns how far f is from a quadratic. */
  DECAY,
  /** Very high values count for less in the fit. */
  OUTLIERS,
  /** The region follows the curvatures of the fit. */
  AXIS_ADAPTATION,
  /** Variables of like size get like first steps. */
  SAME_UNIT,
  /** A first step that saturates the residuals is shortened. */
  SATURATION,
  /** A step by differences is lengthened while f falls. */
  LINE_EXTENSION,
  /** A curved path of steps by differences is extrapolated. */
  PATH,
  /** A fit without derivatives pauses where x drifts away and f hardly falls. */
  DRIFT,
  /** Where f is nearly 0, the check asks how well x is located. */
  LOCATION,
  /** The check sets vanishing variables to 0. */
  TRY_ZERO,
  /** The check looks further along the line from the start. */
  LEVELS_OFF,
  /** The check walks along variables that have little effect. */
  WEAK,
  /** On values alone, the check looks for a kink in a corner of the bounds. */
  HELD_KINK,
  /** A stalled run compares the gradient with the values. */
  AUDIT,
  /** Weak evidence leads to descents from perturbed points. */
  RETRIES,
  /** Where no minimum was found, the first retry begins near the start. */
  RESTART;

  /** Returns the value of the option that switches this part off. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /**
   * Returns the mechanism with this label.
   *
   * @throws IllegalArgumentException if there is none
   */
  public static Mechanism labelled(String label) {
    List<String> labels = Stream.of(values()).map(Mechanism::label).toList();
    if (!labels.contains(label)) {
      throw new IllegalArgumentException(Words.unknown("mechanism", label, labels));
    }
    return values()[labels.indexOf(label)];
  }
}
