package io.lambo.runner.execution.batch;

import io.lambo.runner.grid.RunKey;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/**
 * The runs of one task.
 *
 * @param id the prefix of the names of the marks that record the batch's progress
 */
public record Batch(String id, List<RunKey> runs, Precaution precaution) implements Serializable {
  /** What a task does so that a run that kills its executor can be found. */
  public enum Precaution {
    /** The task takes no precaution. */
    NONE,
    /** The task marks each run before making it, which costs a write. */
    MARKED,
    /** The task marks its one run, and makes it while the executor makes no other. */
    ALONE
  }

  public Batch(List<RunKey> runs, Precaution precaution) {
    this(UUID.randomUUID().toString(), new ArrayList<>(runs), precaution);
  }

  /** Returns the name of one attempt's marks. A speculative copy has marks of its own. */
  public String attemptName(int attempt) {
    return id + "-" + attempt;
  }

  /** Returns these runs in at most two batches. */
  public static List<Batch> halves(List<RunKey> runs, Precaution precaution) {
    return Batches.distribute(runs, Math.min(2, runs.size())).stream()
        .map(half -> new Batch(half, precaution))
        .toList();
  }
}
