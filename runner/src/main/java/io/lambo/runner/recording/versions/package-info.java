/**
 * The versions of a directory's solvers and problems. A run belongs to the two versions that made
 * it, and is in the tables while both are current.
 */
@NullMarked
package io.lambo.runner.recording.versions;

import org.jspecify.annotations.NullMarked;
