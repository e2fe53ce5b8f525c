/** The map between a solver's variables and the problem's own. */
@NullMarked
package io.lambo.runner.problems.variables;

import org.jspecify.annotations.NullMarked;
