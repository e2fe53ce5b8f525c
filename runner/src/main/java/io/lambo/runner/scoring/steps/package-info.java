/**
 * The first two steps of scoring: each run's progress, and its arrivals at its instance's targets.
 */
@NullMarked
package io.lambo.runner.scoring.steps;

import org.jspecify.annotations.NullMarked;
