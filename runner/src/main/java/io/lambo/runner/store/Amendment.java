package io.lambo.runner.store;

import io.lambo.runner.execution.Receipt;
import io.lambo.runner.execution.Workers;
import io.lambo.runner.experiment.RunKey;
import io.lambo.runner.recording.RunRow;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;

/**
 * A change to stored runs: some go, and some get another name. Each part that holds one is copied,
 * and the copies take the place of the old parts all at once.
 */
public record Amendment(Set<RunKey> removed, Retirement retirement) implements Serializable {
  /** Returns the removal of these runs. */
  public static Amendment removing(Set<RunKey> runs) {
    return new Amendment(runs, Retirement.NONE);
  }

  /** Returns it with more runs to remove. */
  Amendment alsoRemoving(Set<RunKey> runs) {
    Set<RunKey> all = new HashSet<>(removed);
    all.addAll(runs);
    return new Amendment(all, retirement);
  }

  /** Makes the change, adds what some tasks have staged and saves a manifest, as one commit. */
  public void apply(ResultsWriter writer, Workers workers, List<Receipt> added, Manifest after)
      throws IOException {
    if (removed.isEmpty() && retirement.revisions().isEmpty()) {
      writer.exchange(List.of(), added, after);
      return;
    }
    Results results = writer.results();
    List<String> old = new ArrayList<>();
    List<Receipt> fresh = new ArrayList<>(added);
    List<PartCopy> copies = new ArrayList<>();
    for (Path file : results.files(Table.RUNS)) {
      List<RunRow> rows = results.runsIn(file);
      List<RunRow> kept =
          rows.stream()
              .filter(row -> !removed.contains(row.key()))
              .map(row -> row.withKey(retirement.renamed(row.key())))
              .toList();
      if (kept.equals(rows)) {
        continue;
      }
      old.add(file.getName());
      if (!kept.isEmpty()) {
        Set<RunKey> own =
            rows.stream().map(RunRow::key).filter(removed::contains).collect(Collectors.toSet());
        copies.add(
            PartCopy.of(writer, results, List.of(file.getName()), new Amendment(own, retirement)));
      }
    }
    fresh.addAll(PartCopy.makeAll(copies, workers));
    writer.exchange(old, fresh, after);
  }
}
