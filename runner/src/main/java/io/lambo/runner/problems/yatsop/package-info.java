/**
 * The problems of YATSOp (Liu and Wild). Several differ from their CUTEst namesakes; YATSOp's
 * definitions stand, so that results can be compared.
 */
@NullMarked
package io.lambo.runner.problems.yatsop;

import org.jspecify.annotations.NullMarked;
