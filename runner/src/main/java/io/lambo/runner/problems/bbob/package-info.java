/**
 * The 24 noiseless BBOB functions (Hansen, Finck, Ros and Auger 2009) and their large-scale
 * versions (Elhara and others 2019), with the instances of COCO. Where the papers and COCO differ,
 * COCO stands, so that results can be compared.
 */
@NullMarked
package io.lambo.runner.problems.bbob;

import org.jspecify.annotations.NullMarked;
