/** Writes stored runs in the formats of other tools. */
@NullMarked
package io.lambo.runner.exports;

import org.jspecify.annotations.NullMarked;
