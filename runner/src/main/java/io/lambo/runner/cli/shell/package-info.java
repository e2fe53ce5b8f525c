/** Reads the queries of the command {@code sql}, and prints their answers. */
@NullMarked
package io.lambo.runner.cli.shell;

import org.jspecify.annotations.NullMarked;
