/**
 * The 40 problems of YATSOp (Liu and Wild) and the 10 forms of BenDFO (Moré and Wild). Several
 * problems differ from their CUTEst namesakes; YATSOp's definitions stand, so that results compare.
 */
@NullMarked
package io.lambo.runner.problems;

import org.jspecify.annotations.NullMarked;
