package io.lambo.runner.report.findings;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.report.scope.Scope;
import io.lambo.runner.store.KeyedRows;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.store.Table;
import io.lambo.runner.text.NaturalOrder;
import io.lambo.runner.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.hadoop.fs.Path;

/**
 * One metric along the runs that reported it, by instance and solver.
 *
 * @param cut whether further instances were left out because of {@link #MOST_INSTANCES}
 */
public record MetricCurves(String name, Map<RunKey, Map<String, Series>> instances, boolean cut) {
  /** The most instances that are plotted, since each becomes a figure in four formats. */
  public static final int MOST_INSTANCES = 200;

  /** The most samples kept for a run, which is about as many as a printed figure can resolve. */
  private static final int MOST_SAMPLES = 1000;

  /** The curves of a report that plots no metric. */
  public static final MetricCurves NONE = new MetricCurves("", Map.of(), false);

  /** One measurement. */
  public record Sample(int iteration, double value) {}

  /**
   * The finite measurements of one run. A long run keeps only every second measurement, or every
   * fourth, and so on.
   */
  public static final class Series {
    private final List<Sample> samples = new ArrayList<>();
    private int stride = 1;
    private int count;

    /** Returns the measurements that remain after thinning. */
    public List<Sample> samples() {
      return samples;
    }

    /** Whether thinning has dropped some measurements. */
    public boolean isThinned() {
      return stride > 1;
    }

    private void add(Sample sample) {
      if (count++ % stride == 0) {
        samples.add(sample);
      }
      if (samples.size() > MOST_SAMPLES) {
        List<Sample> all = List.copyOf(samples);
        samples.clear();
        for (int i = 0; i < all.size(); i += 2) {
          samples.add(all.get(i));
        }
        stride *= 2;
      }
    }
  }

  /**
   * Reads the metric that the report is to plot.
   *
   * @throws BadInput if no run of the report has it
   */
  public static MetricCurves of(Snapshot snapshot, Scope scope) throws IOException {
    String name = scope.options().metric();
    if (name.isEmpty()) {
      return NONE;
    }
    Set<String> solvers = Set.copyOf(scope.solvers());
    Set<String> names = new TreeSet<>();
    NavigableMap<RunKey, Map<String, Series>> instances = new TreeMap<>(RunKey.ORDER);
    for (Path file : snapshot.files(Table.METRICS)) {
      KeyedRows.forEach(
          snapshot.folder().fs(),
          file,
          List.of("name", "iteration", "value"),
          (key, cells) -> {
            if (!solvers.contains(key.solver()) || !scope.counts().instances().contains(key)) {
              return;
            }
            names.add(String.valueOf(cells[0]));
            if (name.equals(cells[0])
                && cells[1] instanceof Integer iteration
                && cells[2] instanceof Double value
                && Double.isFinite(value)) {
              instances
                  .computeIfAbsent(key.instance(), unused -> new TreeMap<>(NaturalOrder.OF_NAMES))
                  .computeIfAbsent(key.solver(), unused -> new Series())
                  .add(new Sample(iteration, value));
              // One extra instance is kept, to detect that the limit was exceeded.
              if (instances.size() > MOST_INSTANCES + 1) {
                instances.pollLastEntry();
              }
            }
          });
    }
    if (instances.isEmpty()) {
      throw new BadInput(
          "--metric: "
              + (names.isEmpty()
                  ? "no run in this report has a metric"
                  : names.contains(name)
                      ? name + " has no finite value"
                      : Words.unknown("metric", name, names)));
    }
    boolean cut = instances.size() > MOST_INSTANCES;
    if (cut) {
      instances.pollLastEntry();
    }
    return new MetricCurves(name, instances, cut);
  }
}
