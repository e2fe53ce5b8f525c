/** The commands that list, compare, restore and remove the versions in a directory. */
@NullMarked
package io.lambo.runner.cli.versions;

import org.jspecify.annotations.NullMarked;
