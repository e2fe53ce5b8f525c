package io.lambo.runner.recording.rows;

import java.io.Serializable;

/** The calls of a run so far, by kind. */
public record CallCounts(long values, long gradients, long hessianProducts, VectorCalls vectorCalls)
    implements Serializable {

  /** The calls of residuals and constraints, which most runs never make. */
  public record VectorCalls(
      long residuals,
      long jacobians,
      long constraints,
      long constraintJacobians,
      long lagrangianProducts)
      implements Serializable {
    public static final VectorCalls NONE = new VectorCalls(0, 0, 0, 0, 0);
  }

  /** Makes those of a run that has called only its objective. */
  public CallCounts(long values, long gradients, long hessianProducts) {
    this(values, gradients, hessianProducts, VectorCalls.NONE);
  }

  /** Returns the sum over all kinds. */
  public long calls() {
    return values
        + gradients
        + hessianProducts
        + vectorCalls.residuals
        + vectorCalls.jacobians
        + vectorCalls.constraints
        + vectorCalls.constraintJacobians
        + vectorCalls.lagrangianProducts;
  }
}
