/**
 * Defines f_best, the scores and the profiles. The queries for the first two are resources beside
 * this package.
 */
@NullMarked
package io.lambo.runner.scoring;

import org.jspecify.annotations.NullMarked;
