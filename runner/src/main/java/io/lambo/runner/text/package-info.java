/** Writes names, numbers, digests and CSV, and tells the encoding of a text file. */
@NullMarked
package io.lambo.runner.text;

import org.jspecify.annotations.NullMarked;
