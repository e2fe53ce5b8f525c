package io.lambo.solver;

import io.lambo.solver.autodiff.Vec;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A test problem: residuals F from n variables, and a start. The runner derives its ten forms and
 * their derivatives. List an implementation in {@code META-INF/services/io.lambo.solver.Problem} to
 * make it a plug-in. For an objective that is not a sum of squares, implement {@link General}.
 */
public interface Problem extends Named {

  /**
   * A problem with any objective, which may be negative. It is listed in the same file as the
   * others. The forms that need residuals apply only if its objective has them.
   */
  interface General extends Problem {
    /**
     * Returns a new objective for one run: {@code Autodiff.sum} of some terms, or code of your own
     * with the derivatives that it has. It must have the same ones at every size.
     */
    Objective objective(int n);

    /** Always throws, since a general problem does not define residuals through this method. */
    @Override
    default Vec residuals(Vec x) {
      throw new UnsupportedOperationException(name() + " is not a sum of squares");
    }
  }

  /** Returns a new array that holds the start for a valid size. */
  double[] start(int n);

  /** Returns F(x), whose squares are summed. This is called once a run, to record the formula. */
  Vec residuals(Vec x);

  /** Returns the bounds on the variables. The runner clips the start into them. */
  default Bounds bounds(int n) {
    return Bounds.none(n);
  }

  /**
   * Returns a new instance of the constraints for one run, if the problem has any. They must be of
   * the same kind at every size.
   */
  default Optional<Constraints> constraints(int n) {
    return Optional.empty();
  }

  /**
   * Returns the least value of the objective at a feasible point, or the best that is known. Runs
   * are scored against it, unless one finds a lower value. No solver sees it.
   */
  default OptionalDouble bestValue(int n) {
    return OptionalDouble.empty();
  }

  /**
   * Returns the objective free of noise, if the objective has noise of its own. Runs are scored by
   * it, and no solver sees it.
   */
  default Optional<Objective> trueObjective(int n) {
    return Optional.empty();
  }

  /**
   * Returns this problem configured by the options in {@code name:key=value}. Read every key that
   * the problem supports, since a key that is not read is rejected as unknown.
   */
  default Problem configure(Parameters parameters) {
    return this;
  }

  /** Returns the smallest valid n that is at least {@code atLeast}, or the only valid n. */
  default int validSize(int atLeast) {
    return atLeast;
  }

  /** Returns the size called {@code medium}. */
  default int mediumSize() {
    return validSize(100);
  }

  /** Returns the size called {@code large}. */
  default int largeSize() {
    return validSize(1000);
  }

  /** Returns the largest size allowed, for problems whose memory grows faster than n. */
  default int maxSize() {
    return Integer.MAX_VALUE;
  }
}
