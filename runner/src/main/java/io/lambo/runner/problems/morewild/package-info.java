/** The 53 problems of Moré and Wild (2009), for solvers without derivatives. */
@NullMarked
package io.lambo.runner.problems.morewild;

import org.jspecify.annotations.NullMarked;
