package io.lambo.runner.problems.sif.model;

import io.lambo.solver.Bounds;
import io.lambo.solver.ProblemType;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * A problem as plain data. Nothing in it is ever changed, so threads may share it.
 *
 * @param objective the groups whose sum is the objective, of which there may be none
 * @param bounds those of the free variables
 */
public record SifModel(GroupModel objective, Bounds bounds, @Nullable ConstraintRows constraints) {

  /**
   * The groups that are constraints. Rows are in the file's order.
   *
   * @param places the place of each row among the groups
   * @param areResiduals whether they are all equations, in a file with no objective
   */
  @SuppressWarnings("ArrayRecordComponent") // These records are never compared.
  public record ConstraintRows(
      GroupModel groups, int[] places, Bounds bounds, BitSet linear, boolean areResiduals) {}

  /** Returns the number of free variables. */
  public int n() {
    return objective.n();
  }

  public ProblemType type() {
    if (constraints == null) {
      return bounds.isNone() ? ProblemType.UNCONSTRAINED : ProblemType.BOUNDS;
    } else if (constraints.areResiduals()) {
      return ProblemType.LEAST_SQUARES;
    }
    return constraints.linear().cardinality() == constraints.places().length
        ? ProblemType.LINEAR
        : ProblemType.NONLINEAR;
  }
}
