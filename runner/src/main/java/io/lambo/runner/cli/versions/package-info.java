/** The commands that look after the stored runs of a directory, and their versions. */
@NullMarked
package io.lambo.runner.cli.versions;

import org.jspecify.annotations.NullMarked;
