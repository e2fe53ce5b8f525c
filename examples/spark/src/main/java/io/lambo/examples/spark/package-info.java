/** A Spark program that uses lambo as a library. */
@NullMarked
package io.lambo.examples.spark;

import org.jspecify.annotations.NullMarked;
