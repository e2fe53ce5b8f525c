package io.lambo.runner.recording.rows;

import io.lambo.runner.grid.costs.Measure;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a run has spent so far, for each of {@link Measure#COUNTS} and in epochs. */
public final class CallCounts implements Serializable {
  private static final long serialVersionUID = 1;
  private static final long UNKNOWN = -1;
  private static final int[] PLACES_OF_CALLS =
      Measure.KINDS_OF_CALL.stream().mapToInt(Measure::place).toArray();

  /** The counts of a run that has made no call. */
  public static final CallCounts NONE = of(measure -> 0L, 0.0);

  private final long[] counts = new long[Measure.COUNTS.size()];

  private final @Nullable Double epochs;

  private CallCounts(@Nullable Double epochs) {
    this.epochs = epochs;
  }

  /** Builds the counts from a function that gives each count, or null where it is not known. */
  public static CallCounts of(Function<Measure, @Nullable Long> count, @Nullable Double epochs) {
    CallCounts made = new CallCounts(epochs);
    for (Measure measure : Measure.COUNTS) {
      made.counts[measure.place()] = Objects.requireNonNullElse(count.apply(measure), UNKNOWN);
    }
    return made;
  }

  /** Builds the four counts that an imported file can give. All others are unknown. */
  public static CallCounts ofObjective(
      @Nullable Long values,
      @Nullable Long gradients,
      @Nullable Long products,
      @Nullable Long calls) {
    return of(
        measure ->
            switch (measure) {
              case F_EVALS -> values;
              case G_EVALS -> gradients;
              case HV_EVALS -> products;
              case CALLS -> calls;
              default -> null;
            },
        null);
  }

  /** Copies counts that are all known, indexed by {@link Measure#place}, and adds up the calls. */
  public static CallCounts counted(long[] tallies, double epochs) {
    CallCounts made = new CallCounts(epochs);
    System.arraycopy(tallies, 0, made.counts, 0, made.counts.length);
    for (int place : PLACES_OF_CALLS) {
      made.counts[Measure.CALLS.place()] += tallies[place];
    }
    return made;
  }

  /** Returns a count, or null if it is not known. */
  public @Nullable Long get(Measure measure) {
    long count = counts[measure.place()];
    return count == UNKNOWN ? null : count;
  }

  /** Returns the epochs, or null if they are not known. */
  public @Nullable Double epochs() {
    return epochs;
  }

  /** Returns the total of the calls of all kinds. Use it only for a run that lambo has counted. */
  public long calls() {
    return counts[Measure.CALLS.place()];
  }

  /**
   * Returns an amount for every measure, indexed by {@link Measure#place}, with NaN for what is not
   * known.
   */
  double[] spent(@Nullable Integer iterations, @Nullable Double seconds) {
    double[] spent = new double[Measure.ALL.size()];
    for (int i = 0; i < counts.length; i++) {
      spent[i] = counts[i] == UNKNOWN ? Double.NaN : (double) counts[i];
    }
    spent[Measure.EPOCHS.place()] = Measure.amount(epochs);
    spent[Measure.ITERATIONS.place()] = Measure.amount(iterations);
    spent[Measure.SECONDS.place()] = Measure.amount(seconds);
    return spent;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof CallCounts those
        && Arrays.equals(counts, those.counts)
        && Objects.equals(epochs, those.epochs);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(counts);
  }

  @Override
  public String toString() {
    return Arrays.toString(counts);
  }
}
