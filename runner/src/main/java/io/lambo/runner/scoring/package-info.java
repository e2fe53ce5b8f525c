/** Gives a directory's tables, and stores those that are worked out from its runs. */
@NullMarked
package io.lambo.runner.scoring;

import org.jspecify.annotations.NullMarked;
