/** Has a command run by a driver on a cluster, and brings its output back. */
@NullMarked
package io.lambo.runner.cli.submit;

import org.jspecify.annotations.NullMarked;
