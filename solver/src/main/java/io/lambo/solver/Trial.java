package io.lambo.solver;

import java.io.Serializable;

/**
 * The trial step of one iteration of a trust-region or cubic method.
 *
 * @param radius the radius that bounded the step; NaN for a cubic step
 * @param cubicWeight the weight σₖ of the cubic term; NaN for a trust-region step
 * @param stepNorm the length of the step
 * @param ratio actual over predicted decrease; NaN if the trial value was not finite
 * @param accepted whether the trial point became the iterate
 * @param dimension the dimension of the space searched
 * @param truncated whether the subspace's set cut the step short
 */
public record Trial(
    double radius,
    double cubicWeight,
    double stepNorm,
    double ratio,
    boolean accepted,
    int dimension,
    boolean truncated)
    implements Serializable {}
