package io.lambo.runner.execution;

import io.lambo.runner.experiment.RunKey;
import io.lambo.runner.recording.RunRow;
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
final class Inquest {
  private static final int MOST_BLIND_LOSSES = 6;

  private final Staging staging;
  private final UnaryOperator<String> lastWords;

  /** How often the runs of a batch were lost without a mark, since anything last got anywhere. */
  private final Map<String, Integer> blindLosses = new HashMap<>();

  /** What to do about a lost batch. */
  record Verdict(List<Batch> again, List<RunRow> errors) {}

  /** Takes a way to learn what Spark says of an executor's end, by its id. */
  Inquest(Staging staging, UnaryOperator<String> lastWords) {
    this.staging = staging;
    this.lastWords = lastWords;
  }

  /** Hears that some task has got somewhere. */
  void progress() {
    blindLosses.clear();
  }

  /** Takes a batch whose executor died. */
  Verdict lost(Batch batch) throws IOException {
    Optional<Mark> mark =
        batch.care() == Batch.Care.USUAL
            ? Optional.empty()
            : Mark.parse(staging.markOf(batch.id()));
    if (mark.isEmpty()) {
      return unexplained(batch);
    }
    progress();
    List<RunKey> runs = batch.runs();
    int index = mark.get().index();
    if (mark.get().alone()) {
      String how =
          "out of memory, System.exit or a native crash" + lastWords.apply(mark.get().executor());
      return new Verdict(List.of(), List.of(RunRow.fatal(runs.get(index), how)));
    }
    return new Verdict(
        Stream.of(
                new Batch(runs.subList(0, index), Batch.Care.USUAL),
                new Batch(runs.subList(index, index + 1), Batch.Care.ALONE),
                new Batch(runs.subList(index + 1, runs.size()), Batch.Care.MARKED))
            .filter(each -> !each.runs().isEmpty())
            .toList(),
        List.of());
  }

  /** Takes a batch that was lost with nothing to tell of which run, if any, was to blame. */
  Verdict unexplained(Batch batch) throws IOException {
    int losses = blindLosses.getOrDefault(batch.id(), 0) + 1;
    if (losses >= MOST_BLIND_LOSSES) {
      throw new IOException(
          "executors keep dying before they start a run; their logs on the cluster say why");
    }
    List<Batch> again =
        batch.care() == Batch.Care.USUAL
            ? Batch.halves(batch.runs(), Batch.Care.MARKED)
            : List.of(new Batch(batch.runs(), batch.care()));
    again.forEach(each -> blindLosses.put(each.id(), losses));
    return new Verdict(again, List.of());
  }
}
