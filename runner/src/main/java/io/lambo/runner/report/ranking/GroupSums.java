package io.lambo.runner.report.ranking;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The sum and the number of the values in each group. They lie in arrays, as there are millions.
 */
final class GroupSums implements Serializable {
  private static final long serialVersionUID = 1;

  private String[] groups = {};
  private double[] totals = {};
  private int[] counts = {};
  private int size;
  private boolean isSorted = true;

  void add(String group, double total, int count) {
    int order = size == 0 ? 1 : group.compareTo(groups[size - 1]);
    if (order != 0) {
      if (size == groups.length) {
        resize(size + size / 2 + 1);
      }
      groups[size++] = group;
      isSorted &= order > 0;
    }
    totals[size - 1] += total;
    counts[size - 1] += count;
  }

  void addAll(GroupSums other) {
    for (int i = 0; i < other.size; i++) {
      add(other.groups[i], other.totals[i], other.counts[i]);
    }
  }

  /** Returns the sums in the order of their groups' names. The array must not be changed. */
  double[] totals() {
    sort();
    return totals;
  }

  /** Returns the numbers of values in the same order. The array must not be changed. */
  int[] counts() {
    sort();
    return counts;
  }

  private void sort() {
    if (!isSorted) {
      GroupSums sorted = new GroupSums();
      IntStream.range(0, size)
          .boxed()
          .sorted(Comparator.comparing(i -> groups[i]))
          .forEachOrdered(i -> sorted.add(groups[i], totals[i], counts[i]));
      groups = sorted.groups;
      totals = sorted.totals;
      counts = sorted.counts;
      size = sorted.size;
      isSorted = true;
    }
    if (size < groups.length) {
      resize(size);
    }
  }

  private void resize(int room) {
    groups = Arrays.copyOf(groups, room);
    totals = Arrays.copyOf(totals, room);
    counts = Arrays.copyOf(counts, room);
  }
}
