/**
 * Takes a change to a results directory through its steps: lock, solve, merge, score and report.
 */
@NullMarked
package io.lambo.runner.workflow;

import org.jspecify.annotations.NullMarked;
