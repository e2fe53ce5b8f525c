package io.lambo.runner.report;

import io.lambo.runner.experiment.RunKey;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.spark.sql.Row;

/**
 * The convergence curves, and the instances that have none because no solver improved on them.
 *
 * @param instances those with a curve, in the order of their names
 */
record Convergence(List<Drawn> instances, List<RunKey> unimproved) {
  /** The bottom of the axis, as a power of ten. The best run's gap of 0 is drawn there. */
  static final int FLOOR = -12;

  static final Comparator<RunKey> ORDER =
      Comparator.comparing(RunKey::problem)
          .thenComparingInt(RunKey::n)
          .thenComparing(RunKey::form)
          .thenComparingInt(RunKey::replicate)
          .thenComparing(RunKey::solver);

  /** One instance, as the page takes it. */
  record Drawn(
      String problem,
      int n,
      String form,
      int replicate,
      double start,
      double best,
      List<Run> runs) {}

  /**
   * The best value so far along one run, in short whole numbers to keep the page small.
   *
   * @param calls the calls at each point, or -1 where they are not known
   * @param gaps 100 log₁₀((f − f_best) / (f_start − f_best))
   */
  record Run(String solver, List<Integer> iterations, List<Long> calls, List<Integer> gaps) {}

  /** Takes the rows of instances.sql and of convergence.sql. */
  static Convergence from(List<Row> instances, List<Row> runs) {
    Map<RunKey, Drawn> drawn = new TreeMap<>(ORDER);
    List<RunKey> unimproved = new ArrayList<>();
    for (Row row : instances) {
      RunKey key = instance(row);
      if (!row.<Boolean>getAs("improved")) {
        unimproved.add(key);
        continue;
      }
      drawn.put(
          key,
          new Drawn(
              key.problem(),
              key.n(),
              key.form(),
              key.replicate(),
              row.<Double>getAs("f_start"),
              row.<Double>getAs("f_best"),
              new ArrayList<>()));
    }
    for (Row row : runs) {
      Drawn instance = drawn.get(instance(row));
      if (instance != null) {
        instance.runs().add(run(row, instance));
      }
    }
    drawn.values().forEach(each -> each.runs().sort(Comparator.comparing(Run::solver)));
    unimproved.sort(ORDER);
    return new Convergence(
        drawn.values().stream().filter(each -> !each.runs().isEmpty()).toList(), unimproved);
  }

  private static RunKey instance(Row row) {
    return new RunKey(
        row.getAs("problem"),
        row.<Integer>getAs("n"),
        row.getAs("form"),
        "",
        row.<Integer>getAs("replicate"));
  }

  private static Run run(Row row, Drawn instance) {
    List<Integer> iterations = List.copyOf(row.getList(row.fieldIndex("iteration")));
    List<Long> calls = List.copyOf(row.getList(row.fieldIndex("calls")));
    List<Double> values = List.copyOf(row.getList(row.fieldIndex("value")));
    Run run = new Run(row.getAs("solver"), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    int lowest = Integer.MAX_VALUE;
    for (int i = 0; i < values.size(); i++) {
      double gap = (values.get(i) - instance.best()) / (instance.start() - instance.best());
      // Rounding up keeps a run from seeming to reach a tolerance that it just missed.
      int scaled = (int) Math.ceil(100 * Math.max(FLOOR, Math.log10(gap)));
      if (scaled < lowest) {
        lowest = scaled;
        add(run, iterations.get(i), calls.get(i), lowest);
      }
    }
    // The curve goes on to where the run ended.
    Integer end = row.getAs("last_iteration");
    if (end != null && !run.iterations().contains(end)) {
      add(run, end, Objects.requireNonNullElse(row.<Long>getAs("last_calls"), -1L), lowest);
    }
    return run;
  }

  private static void add(Run run, int iteration, long calls, int gap) {
    run.iterations().add(iteration);
    run.calls().add(calls);
    run.gaps().add(gap);
  }
}
