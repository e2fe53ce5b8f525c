package io.lambo.runner.store.changes;

import io.lambo.runner.recording.versions.RunId;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** What becomes of each run when a part is copied. */
@FunctionalInterface
interface RunMapping extends Serializable {
  /** Returns what the run is in the copy, or null if it is left out. */
  @Nullable RunId target(RunId run);
}
