/** What went wrong, in words that a user can act on. */
@NullMarked
package io.lambo.runner.errors;

import org.jspecify.annotations.NullMarked;
