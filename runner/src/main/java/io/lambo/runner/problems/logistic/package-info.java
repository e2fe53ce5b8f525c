/** Regularised logistic regression, on LIBSVM files and on data that lambo makes. */
@NullMarked
package io.lambo.runner.problems.logistic;

import org.jspecify.annotations.NullMarked;
