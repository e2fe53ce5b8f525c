/** What a run has spent, and when that ends it. */
@NullMarked
package io.lambo.runner.recording.limits;

import org.jspecify.annotations.NullMarked;
