/** Folders and locks on any Hadoop file system. */
@NullMarked
package io.lambo.runner.system.files;

import org.jspecify.annotations.NullMarked;
