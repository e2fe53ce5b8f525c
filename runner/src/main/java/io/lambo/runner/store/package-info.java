/**
 * The results directory. It asks two things of a file system: that a renamed file appears whole or
 * not at all, and that a listing shows what was written. It never renames a directory.
 */
@NullMarked
package io.lambo.runner.store;

import org.jspecify.annotations.NullMarked;
