/**
 * The public API for Spark programs: {@link io.lambo.runner.Experiment} and {@link
 * io.lambo.runner.Results}. The packages below this one may change in any release.
 */
@NullMarked
package io.lambo.runner;

import org.jspecify.annotations.NullMarked;
