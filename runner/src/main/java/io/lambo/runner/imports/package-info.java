/**
 * Checks results that were made elsewhere, and turns them into runs. Nothing is written until every
 * file has passed.
 */
@NullMarked
package io.lambo.runner.imports;

import org.jspecify.annotations.NullMarked;
