package io.lambo.solver;

import java.io.Serializable;

/**
 * How often a run has called its objective. Batches add up: as many rows as there are samples make
 * one value or gradient, and a rest counts as one more.
 *
 * @param values function values
 * @param gradients gradients, those spent on differences included
 * @param hessianProducts Hessian products that the objective itself gave
 */
public record Counts(long values, long gradients, long hessianProducts) implements Serializable {

  /** Returns the total number of values, gradients and Hessian products. */
  public long calls() {
    return values + gradients + hessianProducts;
  }
}
