/** The command line. Results go to standard output; progress and warnings to standard error. */
@NullMarked
package io.lambo.runner.cli;

import org.jspecify.annotations.NullMarked;
