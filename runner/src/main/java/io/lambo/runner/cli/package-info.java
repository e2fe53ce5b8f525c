/** The commands, one class each. */
@NullMarked
package io.lambo.runner.cli;

import org.jspecify.annotations.NullMarked;
