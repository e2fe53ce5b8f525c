/**
 * The built-in problems, and the forms of any problem. Several of YATSOp's (Liu and Wild) differ
 * from their CUTEst namesakes; YATSOp's definitions stand, so that results compare.
 */
@NullMarked
package io.lambo.runner.problems;

import org.jspecify.annotations.NullMarked;
