package io.lambo.solver.internal.adaptive.gradient;

/**
 * The user's choices for the trust-region descent.
 *
 * @param memory the number of L-BFGS pairs kept, or 0 to go by n
 * @param dimension the most vectors in a subspace
 * @param forcing the subspace stops growing when the model's gradient is below this times ‖g‖
 * @param radius the first radius, as a multiple of the usual one
 * @param monotone whether a higher value is refused even when the values are found to be noisy
 * @param hasFreeProducts whether all Hessian products at a point together cost one call
 */
public record TrustRegionOptions(
    int memory,
    int dimension,
    double forcing,
    double radius,
    boolean monotone,
    boolean hasFreeProducts) {
  private static final int LEAST_PAIRS = 3;
  private static final int MOST_PAIRS = 100;

  /** A pair costs time in proportion to n, so the first pairs hold about this many entries. */
  private static final int ENTRIES_AT_FIRST = 500_000;

  /** A long run may grow to this many pairs, whatever n is. */
  private static final int PAIRS_OF_LONG_RUN = 20;

  /** Returns these options for an objective whose products are free. */
  public TrustRegionOptions withFreeProducts() {
    return new TrustRegionOptions(memory, dimension, forcing, radius, monotone, true);
  }

  LbfgsMemory newMemory(int n) {
    int first = Math.max(LEAST_PAIRS, Math.min(MOST_PAIRS, ENTRIES_AT_FIRST / n));
    return memory > 0
        ? new LbfgsMemory(memory, memory)
        : new LbfgsMemory(first, Math.max(first, PAIRS_OF_LONG_RUN));
  }
}
