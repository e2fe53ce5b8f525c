/** Folders and locks on any Hadoop file system. */
@NullMarked
package io.lambo.runner.files;

import org.jspecify.annotations.NullMarked;
