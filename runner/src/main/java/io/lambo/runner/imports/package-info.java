/**
 * Turns results that were made elsewhere into runs, by the steps in {@link
 * io.lambo.runner.imports.Import}. Nothing is written until every file has passed.
 */
@NullMarked
package io.lambo.runner.imports;

import org.jspecify.annotations.NullMarked;
