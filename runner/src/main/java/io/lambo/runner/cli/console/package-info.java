/** Prints progress, rankings, tables and failures. */
@NullMarked
package io.lambo.runner.cli.console;

import org.jspecify.annotations.NullMarked;
