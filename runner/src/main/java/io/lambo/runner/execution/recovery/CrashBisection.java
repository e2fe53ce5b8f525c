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
import java.util.stream.Stream;

/**
 * Finds the runs that kill their executors, by splitting the batches that are lost.
 *
 * <p>A lost batch is halved, and the halves mark each run as they come to it. If one is lost too,
 * it is split at its mark, and the marked run is made with an executor to itself. If that dies as
 * well, the run is an error. A batch whose executor the cluster took away is just made again.
 */
public final class CrashBisection {
  private static final int MOST_BLIND_LOSSES = 6;

  /**
   * A run is recorded as perhaps fatal once this many executors have ended, for no known cause,
   * while making it alone. It cannot be retried for ever, and so many losses are rarely chance.
   */
  private static final int MOST_UNCERTAIN_LOSSES = 4;

  private final Staging staging;

  /**
   * How often each batch's runs were lost without leaving a mark, since any task last made
   * progress.
   */
  private final Map<String, Integer> blindLosses = new HashMap<>();

  private final Map<RunKey, Integer> uncertainLosses = new HashMap<>();

  /**
   * What to do about a lost batch.
   *
   * @param takenAway whether the cluster took its executor away, so that no run is in question
   */
  public record Verdict(List<Batch> again, List<RunRow> errors, boolean takenAway) {}

  /** Starts a search that reads the tasks' progress marks from {@code staging}. */
  public CrashBisection(Staging staging) {
    this.staging = staging;
  }

  /** Notes that some task has made progress, which resets the counts of unexplained losses. */
  public void progress() {
    blindLosses.clear();
  }

  /**
   * Decides what to do about a lost batch, from its lost attempts. With speculation there can be
   * two.
   */
  public Verdict lost(Batch batch, List<LostAttempt> attempts) throws IOException {
    boolean takenAway = true;
    for (LostAttempt attempt : attempts) {
      String name = batch.attemptName(attempt.number());
      ExecutorLoss loss = ExecutorLoss.of(attempt, ShutdownNote.read(staging, name));
      if (loss.cause() != ExecutorLoss.Cause.CLUSTER) {
        takenAway = false;
        Optional<ProgressMark> mark = ProgressMark.parse(staging.markOf(name));
        if (mark.isPresent()) {
          progress();
          return lostAt(mark.get(), batch, loss);
        }
      }
    }
    return takenAway
        ? new Verdict(List.of(new Batch(batch.runs(), batch.precaution())), List.of(), true)
        : unexplained(batch);
  }

  /**
   * Decides what to do about a batch that was lost with no sign of which run, if any, was to blame.
   */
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
    return new Verdict(again, List.of(), false);
  }

  private Verdict lostAt(ProgressMark mark, Batch batch, ExecutorLoss loss) {
    List<RunKey> runs = batch.runs();
    int index = mark.index();
    RunKey run = runs.get(index);
    if (mark.alone() && loss.cause() == ExecutorLoss.Cause.EXECUTOR) {
      return new Verdict(List.of(), List.of(RunRow.fatal(run, loss.evidence())), false);
    } else if (mark.alone()
        && uncertainLosses.merge(run, 1, Integer::sum) >= MOST_UNCERTAIN_LOSSES) {
      String known =
          MOST_UNCERTAIN_LOSSES
              + " executors ended while they made this run alone, and the last "
              + loss.evidence();
      return new Verdict(List.of(), List.of(RunRow.perhapsFatal(run, known)), false);
    }
    return new Verdict(
        Stream.of(
                new Batch(runs.subList(0, index), Batch.Precaution.NONE),
                new Batch(List.of(run), Batch.Precaution.ALONE),
                new Batch(runs.subList(index + 1, runs.size()), Batch.Precaution.MARKED))
            .filter(each -> !each.runs().isEmpty())
            .toList(),
        List.of(),
        false);
  }
}
