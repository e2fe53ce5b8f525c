/** A SIF problem as plain data: sparse matrices and formulas. */
@NullMarked
package io.lambo.runner.problems.sif.model;

import org.jspecify.annotations.NullMarked;
