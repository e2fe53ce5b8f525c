package io.lambo.runner.scoring.steps;

import io.lambo.runner.grid.InstanceSet;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.text.Words;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** Some numbers for each of some runs, in flat arrays that are quick to send between executors. */
public final class RunBlock implements Serializable {
  private static final long serialVersionUID = 1;

  /** A group of problems is worth a task from about so many runs on. */
  private static final int RUNS_PER_GROUP = 4_000;

  /**
   * The most groups. Each sends its sums to every profile, so more would cost more than they save.
   */
  private static final int MOST_GROUPS = 256;

  /** A key is the position of its variant, that of its solver, and its replicate. */
  private static final int KEY_SIZE = 3;

  private final Map<InstanceSet.Variant, Integer> variants = new LinkedHashMap<>();
  private final Map<String, Integer> solvers = new LinkedHashMap<>();
  private int[] keys = {};
  private transient double[] numbers = {};
  private int width;
  private int size;

  /** Returns into how many groups the problems of so many runs are divided. */
  public static int groups(int runs) {
    return Math.min(MOST_GROUPS, 1 + runs / RUNS_PER_GROUP);
  }

  /**
   * Returns a run's group. The ranking resamples a problem together with those that differ by
   * options.
   */
  public static int group(RunKey key, int groups) {
    return Math.floorMod(Words.stem(key.problem()).hashCode(), groups);
  }

  /**
   * Adds a run to the block with the given index. Every run must have the same count of numbers.
   */
  public static void add(Map<Integer, RunBlock> blocks, int block, RunKey key, double... row) {
    blocks.computeIfAbsent(block, unused -> new RunBlock()).add(key, row);
  }

  private void add(RunKey key, double[] row) {
    width = row.length;
    if (size * KEY_SIZE == keys.length) {
      resize(2 * size + 1);
    }
    keys[size * KEY_SIZE] =
        variants.computeIfAbsent(InstanceSet.Variant.of(key), unused -> variants.size());
    keys[size * KEY_SIZE + 1] = solvers.computeIfAbsent(key.solver(), unused -> solvers.size());
    keys[size * KEY_SIZE + 2] = key.replicate();
    System.arraycopy(row, 0, numbers, size++ * width, width);
  }

  /** Passes on each run with a copy of its numbers. */
  public void forEach(BiConsumer<RunKey, double[]> sink) {
    List<InstanceSet.Variant> places = List.copyOf(variants.keySet());
    List<String> names = List.copyOf(solvers.keySet());
    for (int run = 0; run < size; run++) {
      int at = run * KEY_SIZE;
      InstanceSet.Variant variant = places.get(keys[at]);
      sink.accept(
          new RunKey(
              variant.problem(),
              variant.n(),
              variant.form(),
              names.get(keys[at + 1]),
              keys[at + 2]),
          Arrays.copyOfRange(numbers, run * width, (run + 1) * width));
    }
  }

  private void resize(int room) {
    keys = Arrays.copyOf(keys, room * KEY_SIZE);
    numbers = Arrays.copyOf(numbers, room * width);
  }

  /** Writes each distinct column once, since costs are often unknown or alike at all tolerances. */
  private void writeObject(ObjectOutputStream out) throws IOException {
    keys = Arrays.copyOf(keys, size * KEY_SIZE);
    out.defaultWriteObject();
    List<double[]> written = new ArrayList<>();
    for (int place = 0; place < width; place++) {
      double[] column = new double[size];
      for (int run = 0; run < size; run++) {
        column[run] = numbers[run * width + place];
      }
      double[] same =
          written.stream().filter(each -> Arrays.equals(each, column)).findAny().orElse(column);
      written.add(same);
      out.writeObject(same);
    }
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    numbers = new double[size * width];
    for (int place = 0; place < width; place++) {
      double[] column = (double[]) in.readObject();
      for (int run = 0; run < size; run++) {
        numbers[run * width + place] = column[run];
      }
    }
  }
}
