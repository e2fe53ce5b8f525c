package io.lambo.runner.execution.recovery;

import io.lambo.runner.execution.batch.Batch;
import io.lambo.runner.execution.batch.Staging;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.recording.rows.RunRow;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Finds the runs that kill their executors, by splitting the batches that are lost.
 *
 * <p>A lost batch is halved, and the halves mark each run as they come to it. If one is lost too,
 * it is split at its mark, and the marked run is made with an executor to itself. If that dies as
 * well, the run is an error. A machine that is taken away thus blames no run, unless that happens
 * three times over.
 */
public final class CrashBisection {
  private static final int MOST_BLIND_LOSSES = 6;

  private final Staging staging;
  private final UnaryOperator<String> removalReason;

  /** How often the runs of a batch were lost without a mark, since anything last got anywhere. */
  private final Map<String, Integer> blindLosses = new HashMap<>();

  /** What to do about a lost batch. */
  public record Verdict(List<Batch> again, List<RunRow> errors) {}

  /** Takes a way to learn what Spark says of an executor's end, by its id. */
  public CrashBisection(Staging staging, UnaryOperator<String> removalReason) {
    this.staging = staging;
    this.removalReason = removalReason;
  }

  /** Hears that some task has got somewhere. */
  public void progress() {
    blindLosses.clear();
  }

  /** Takes a batch whose executor died. */
  public Verdict lost(Batch batch) throws IOException {
    Optional<ProgressMark> mark =
        batch.precaution() == Batch.Precaution.NONE
            ? Optional.empty()
            : ProgressMark.parse(staging.markOf(batch.id()));
    if (mark.isEmpty()) {
      return unexplained(batch);
    }
    progress();
    List<RunKey> runs = batch.runs();
    int index = mark.get().index();
    if (mark.get().alone()) {
      String how =
          "out of memory, System.exit or a native crash"
              + removalReason.apply(mark.get().executor());
      return new Verdict(List.of(), List.of(RunRow.fatal(runs.get(index), how)));
    }
    return new Verdict(
        Stream.of(
                new Batch(runs.subList(0, index), Batch.Precaution.NONE),
                new Batch(runs.subList(index, index + 1), Batch.Precaution.ALONE),
                new Batch(runs.subList(index + 1, runs.size()), Batch.Precaution.MARKED))
            .filter(each -> !each.runs().isEmpty())
            .toList(),
        List.of());
  }

  /** Takes a batch that was lost with nothing to tell of which run, if any, was to blame. */
  public Verdict unexplained(Batch batch) throws IOException {
    int losses = blindLosses.getOrDefault(batch.id(), 0) + 1;
    if (losses >= MOST_BLIND_LOSSES) {
      throw new IOException(
          "executors keep dying before they start a run; their logs on the cluster say why");
    }
    List<Batch> again =
        batch.precaution() == Batch.Precaution.NONE
            ? Batch.halves(batch.runs(), Batch.Precaution.MARKED)
            : List.of(new Batch(batch.runs(), batch.precaution()));
    again.forEach(each -> blindLosses.put(each.id(), losses));
    return new Verdict(again, List.of());
  }
}
