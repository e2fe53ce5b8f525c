package io.lambo.runner.problems;

import java.io.Serializable;

/**
 * The type of a problem at one size, and how many finite bounds and constraints it has. These are
 * its row of the table problems.
 */
public record ProblemShape(String type, int bounds, int equalities, int inequalities)
    implements Serializable {
  public static ProblemShape of(Traits traits) {
    return new ProblemShape(
        traits.type().label(),
        traits.bounds(),
        traits.equalities(),
        traits.constraints() - traits.equalities());
  }
}
