package io.lambo.runner.recording.points;

import io.lambo.solver.Call;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What is known about one point of a run. NaN means unknown. */
public final class Evaluation {
  /** The odd number nearest to 2⁶⁴ over the golden ratio, which spreads the bits of a product. */
  private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;

  /** Stands for the point, whose entries are not kept. */
  public final long fingerprint;

  /** The value that the solver last saw here. */
  public double seen = Double.NaN;

  /** What the solver has asked for here. */
  private final Set<Call> asked = EnumSet.noneOf(Call.class);

  public double trueValue = Double.NaN;

  /** Whether the noise-free value has been worked out, or that has failed. */
  public boolean valued;

  public boolean valueFailed;
  public double violation = Double.NaN;

  /** The gradient norm, or with bounds or constraints the measure of stationarity in its place. */
  public double gradientNorm = Double.NaN;

  public boolean scored;

  /** The value that the solver had seen when the point was last scored. */
  public double seenWhenScored = Double.NaN;

  public Evaluation(long fingerprint) {
    this.fingerprint = fingerprint;
  }

  public void noteCall(Call call) {
    asked.add(call);
  }

  public boolean wasAsked(Call call) {
    return asked.contains(call);
  }

  public boolean wasAskedForValue() {
    return wasAsked(Call.VALUE) || wasAsked(Call.RESIDUALS);
  }

  public boolean wasAskedForGradient() {
    return wasAsked(Call.GRADIENT) || wasAsked(Call.JACOBIAN);
  }

  public void setTrueValue(double value) {
    trueValue = value;
    valued = true;
    valueFailed = false;
  }

  /** Returns the noise-free value, or null if it could not be had. */
  public @Nullable Double knownValue() {
    return valued && !valueFailed ? trueValue : null;
  }

  /** Returns 64 bits that differ for any two points, but for a chance of about 2⁻⁶⁴. */
  public static long fingerprint(double[] x) {
    // Four hashes side by side, since each step of one must wait for the step before.
    long first = MULTIPLIER;
    long second = first + MULTIPLIER;
    long third = second + MULTIPLIER;
    long fourth = third + MULTIPLIER;
    int i = 0;
    for (; i + 3 < x.length; i += 4) {
      first = mix(first, bits(x[i]));
      second = mix(second, bits(x[i + 1]));
      third = mix(third, bits(x[i + 2]));
      fourth = mix(fourth, bits(x[i + 3]));
    }
    for (; i < x.length; i++) {
      first = mix(first, bits(x[i]));
    }
    return mix(mix(mix(mix(MULTIPLIER, first), second), third), fourth);
  }

  private static long mix(long hash, long next) {
    long bits = hash ^ next;
    return (bits * MULTIPLIER ^ Math.multiplyHigh(bits, MULTIPLIER)) + MULTIPLIER;
  }

  /** Adding 0 turns -0 into 0. */
  private static long bits(double entry) {
    return Double.doubleToRawLongBits(entry + 0.0);
  }
}
