/** Computes a SIF model's value, gradient and Hessian products. */
@NullMarked
package io.lambo.runner.problems.sif.evaluation;

import org.jspecify.annotations.NullMarked;
