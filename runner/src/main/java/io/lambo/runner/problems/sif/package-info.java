/**
 * Offers a file in the Standard Input Format (Conn, Gould, Orban and Toint, The SIF Reference
 * Report) as a problem. The file passes through {@code syntax}, {@code assembly} and {@code model}
 * to {@code evaluation}.
 */
@NullMarked
package io.lambo.runner.problems.sif;

import org.jspecify.annotations.NullMarked;
