/** The flags that several commands share. */
@NullMarked
package io.lambo.runner.cli.flags;

import org.jspecify.annotations.NullMarked;
