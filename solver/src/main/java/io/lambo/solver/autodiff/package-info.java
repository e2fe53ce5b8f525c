/** Exact gradients and Hessian products from a formula written once on whole arrays. */
@NullMarked
package io.lambo.solver.autodiff;

import org.jspecify.annotations.NullMarked;
