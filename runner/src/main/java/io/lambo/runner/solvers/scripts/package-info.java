/** Solvers and problems that run in a child process: the user's scripts, and the peers. */
@NullMarked
package io.lambo.runner.solvers.scripts;

import org.jspecify.annotations.NullMarked;
