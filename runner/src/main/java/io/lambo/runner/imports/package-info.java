/** Traces made elsewhere. A file is read and checked whole before anything is written. */
@NullMarked
package io.lambo.runner.imports;

import org.jspecify.annotations.NullMarked;
