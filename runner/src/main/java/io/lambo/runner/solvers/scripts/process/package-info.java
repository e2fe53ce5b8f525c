/** Starts a script's interpreter, keeps it between runs, and exchanges messages with it. */
@NullMarked
package io.lambo.runner.solvers.scripts.process;

import org.jspecify.annotations.NullMarked;
