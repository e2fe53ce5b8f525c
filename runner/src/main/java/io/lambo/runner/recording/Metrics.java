package io.lambo.runner.recording;

import io.lambo.runner.recording.rows.MetricRow;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The measurements that a solver sends with its reports. */
final class Metrics {
  /** The most measurements of one run, since an executor holds them until the run ends. */
  static final int MOST_ROWS = 1_000_000;

  /** More names than this, or longer ones, are data that has strayed into the name. */
  private static final int MOST_NAMES = 100;

  private static final int LONGEST_NAME = 100;

  /** One copy of each name, for all its rows. */
  private final Map<String, String> names = new HashMap<>();

  private final Map<String, Double> waiting = new LinkedHashMap<>();
  private final List<MetricRow> rows = new ArrayList<>();
  private boolean overflowed;

  /** Keeps a measurement for the solver's next report. */
  synchronized void add(String name, double value) {
    if (!names.containsKey(name)) {
      if (name.isBlank()
          || name.length() > LONGEST_NAME
          || name.chars().anyMatch(Character::isISOControl)) {
        throw new IllegalArgumentException(
            "a metric's name must be one line of 1 to " + LONGEST_NAME + " characters");
      }
      if (names.size() == MOST_NAMES) {
        throw new IllegalArgumentException("a run may have at most " + MOST_NAMES + " metrics");
      }
    }
    waiting.put(names.computeIfAbsent(name, same -> same), value);
  }

  /** Gives the waiting measurements to an iteration. */
  synchronized void report(int iteration) {
    overflowed |= rows.size() + waiting.size() > MOST_ROWS;
    if (!overflowed) {
      waiting.forEach((name, value) -> rows.add(new MetricRow(iteration, name, value)));
    }
    waiting.clear();
  }

  synchronized List<MetricRow> rows() {
    return List.copyOf(rows);
  }

  /** Whether later measurements were left out. */
  synchronized boolean hasOverflowed() {
    return overflowed;
  }
}
