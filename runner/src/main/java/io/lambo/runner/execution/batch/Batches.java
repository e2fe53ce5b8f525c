package io.lambo.runner.execution.batch;

import io.lambo.runner.grid.RunKey;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Divides runs into the batches that become tasks. */
public final class Batches {
  private static final int TASKS_PER_CORE = 4;
  private static final int PROGRESS_STEPS = 48;
  private static final int SMALLEST_FOR_PROGRESS = 200;

  /** The most runs that a directory may have then make so few files that none need be merged. */
  private static final int LARGEST = 20_000;

  private Batches() {}

  /**
   * Returns the number of batches: enough to keep every core busy and the progress bar moving, but
   * few, since each writes its own files.
   */
  public static int count(int runs, int cores) {
    int forProgress = Math.min(PROGRESS_STEPS, runs / SMALLEST_FOR_PROGRESS);
    int wanted = Math.max(TASKS_PER_CORE * cores, Math.max(forProgress, runs / LARGEST));
    return Math.min(runs, wanted);
  }

  /**
   * Deals runs into {@code count} batches. Runs of one problem and solver cost about the same, and
   * stand together in the list. Handing them out in turn gives every batch its share of the slow
   * ones, with no need to know which those are. The order changes with each round, so that no batch
   * keeps getting one form.
   */
  public static List<List<RunKey>> distribute(List<RunKey> runs, int count) {
    List<List<RunKey>> batches = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      batches.add(new ArrayList<>());
    }
    Random random = new Random(0);
    for (int i = 0; i < runs.size(); i++) {
      if (i % count == 0) {
        Collections.shuffle(batches, random);
      }
      batches.get(i % count).add(runs.get(i));
    }
    // In a fixed order the same solvers would always meet a cold JVM, and look slow in seconds.
    batches.forEach(batch -> Collections.shuffle(batch, random));
    return batches;
  }
}
