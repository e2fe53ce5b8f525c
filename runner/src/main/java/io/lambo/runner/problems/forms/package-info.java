/** Turns a problem into what a solver sees, by adding noise or changing the variables. */
@NullMarked
package io.lambo.runner.problems.forms;

import org.jspecify.annotations.NullMarked;
