/**
 * Holds the checks that keep a failed run from counting as a success. Each check either passes or
 * asks the user a question, and {@link io.lambo.runner.imports.checks.Checks} lists them.
 */
@NullMarked
package io.lambo.runner.imports.checks;

import org.jspecify.annotations.NullMarked;
