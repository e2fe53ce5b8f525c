/** What the built-in problems have in common: residuals, a start and valid sizes. */
@NullMarked
package io.lambo.runner.problems;

import org.jspecify.annotations.NullMarked;
