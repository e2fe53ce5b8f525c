/** The Java solvers that ours are compared with: L-BFGS, SGD and BOBYQA. */
@NullMarked
package io.lambo.runner.solvers.baselines;

import org.jspecify.annotations.NullMarked;
