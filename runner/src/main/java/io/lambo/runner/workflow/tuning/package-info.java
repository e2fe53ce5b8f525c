/** Chooses a solver's options on some problems, and scores the choice on the others. */
@NullMarked
package io.lambo.runner.workflow.tuning;

import org.jspecify.annotations.NullMarked;
