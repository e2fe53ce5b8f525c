/** Reads the outcomes in an imported table, and decides which of them are successes. */
@NullMarked
package io.lambo.runner.imports.outcomes;

import org.jspecify.annotations.NullMarked;
