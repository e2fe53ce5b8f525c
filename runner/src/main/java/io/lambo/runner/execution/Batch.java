package io.lambo.runner.execution;

import io.lambo.runner.experiment.RunKey;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/**
 * The runs of one task.
 *
 * @param id names its mark
 */
record Batch(String id, List<RunKey> runs, Care care) implements Serializable {
  /** What a task does so that a run that kills its executor can be found. */
  enum Care {
    /** Nothing. */
    USUAL,
    /** It marks each run before making it, which costs a write. */
    MARKED,
    /** It marks its one run, and makes it while the executor makes no other. */
    ALONE
  }

  Batch(List<RunKey> runs, Care care) {
    this(UUID.randomUUID().toString(), new ArrayList<>(runs), care);
  }

  /** Returns these runs in at most two batches. */
  static List<Batch> halves(List<RunKey> runs, Care care) {
    return Batches.deal(runs, Math.min(2, runs.size())).stream()
        .map(half -> new Batch(half, care))
        .toList();
  }
}
