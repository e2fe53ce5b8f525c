/** Runs a command in a driver on a cluster, and brings the driver's output back. */
@NullMarked
package io.lambo.runner.cli.submit;

import org.jspecify.annotations.NullMarked;
