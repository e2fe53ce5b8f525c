/** What a run remembers of the points at which its solver has asked for something. */
@NullMarked
package io.lambo.runner.recording.points;

import org.jspecify.annotations.NullMarked;
