package io.lambo.runner.scoring;

import io.lambo.runner.execution.parallel.Transfer;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.costs.Measure;
import io.lambo.runner.problems.bbob.BbobProblem;
import io.lambo.runner.scoring.steps.Arrivals;
import io.lambo.runner.scoring.steps.Part;
import io.lambo.runner.scoring.steps.RunBlock;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/**
 * The calls that one solver's runs took to reach each target, on all instances and replicates of
 * one function at one size. COCO's measures are made from these.
 *
 * @param totals the calls of each whole run
 * @param hits for each run and target, the calls up to the first point that reached it, or NaN
 * @param instances the names of the problems that the runs were on
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record RunTimes(
    String solver, Function function, double[] totals, double[][] hits, Set<String> instances) {
  /** A function at one size and in one form. Its name lacks the instance. */
  public record Function(String name, int n, String form) implements Serializable {
    /** Returns the function's first instance, if it is one of BBOB's. */
    public Optional<BbobProblem> bbob() {
      return BbobProblem.named(name + ":INSTANCE=1");
    }

    static Function of(RunKey key) {
      return new Function(
          BbobProblem.named(key.problem()).map(BbobProblem::name).orElse(key.problem()),
          key.n(),
          key.form());
    }
  }

  /** Gathers the run times of the wanted runs that are judged and have a count of calls. */
  public static JavaRDD<RunTimes> of(Summaries runs, Summaries.InstanceFilter wanted) {
    int groups = RunBlock.groups(runs.summary().runs());
    JavaRDD<Map<Integer, RunBlock>> totals =
        runs.workers()
            .map(
                runs.bundles(),
                (bundle, hadoop) -> {
                  Map<Integer, RunBlock> blocks = new HashMap<>();
                  for (Part part : bundle.parts()) {
                    part.forEachRun(
                        hadoop,
                        run -> {
                          // A run that threw before its first call has failed at no cost.
                          double calls =
                              run.isError() && run.calls() == null && !run.isImported()
                                  ? 0
                                  : run.spent()[Measure.CALLS.place()];
                          if (wanted.test(run.key()) && !Double.isNaN(calls)) {
                            RunBlock.add(
                                blocks, RunBlock.group(run.key(), groups), run.key(), calls);
                          }
                        });
                  }
                  return blocks;
                });
    JavaRDD<Map<Integer, RunBlock>> hits =
        runs.arrivals(List.of(Measure.CALLS))
            .mapPartitions(
                all -> {
                  Map<Integer, RunBlock> blocks = new HashMap<>();
                  all.forEachRemaining(
                      run -> {
                        if (run.judged() && wanted.test(run.key())) {
                          RunBlock.add(
                              blocks, RunBlock.group(run.key(), groups), run.key(), hits(run));
                        }
                      });
                  return List.of(blocks).iterator();
                });
    return Transfer.regroup(totals.union(hits), groups, groups)
        .flatMap(group -> join(group.parts()).iterator());
  }

  /** Returns the calls at each target, and one more number, so that a total is always shorter. */
  private static double[] hits(Arrivals run) {
    double[] calls = new double[run.spent().length + 1];
    for (int k = 0; k < run.spent().length; k++) {
      double[] spent = run.spent()[k];
      calls[k] = spent == null ? Double.NaN : spent[Measure.CALLS.place()];
    }
    return calls;
  }

  private static List<RunTimes> join(List<RunBlock> blocks) {
    Map<RunKey, double[]> totals = new HashMap<>();
    Map<RunKey, double[]> hits = new HashMap<>();
    blocks.forEach(
        block ->
            block.forEach(
                (key, numbers) -> (numbers.length == 1 ? totals : hits).put(key, numbers)));
    return hits.keySet().stream()
        .filter(totals::containsKey)
        .sorted(RunKey.ORDER)
        .collect(
            Collectors.groupingBy(
                key -> List.of(key.solver(), Function.of(key)),
                LinkedHashMap::new,
                Collectors.toList()))
        .values()
        .stream()
        .map(
            keys ->
                new RunTimes(
                    keys.get(0).solver(),
                    Function.of(keys.get(0)),
                    keys.stream()
                        .mapToDouble(key -> Objects.requireNonNull(totals.get(key))[0])
                        .toArray(),
                    keys.stream().map(hits::get).toArray(double[][]::new),
                    keys.stream().map(RunKey::problem).collect(Collectors.toSet())))
        .toList();
  }

  public int runs() {
    return totals.length;
  }

  public int successes(int target) {
    return (int) Arrays.stream(hits).filter(run -> !Double.isNaN(run[target])).count();
  }

  /**
   * Returns the expected run time: the calls that all runs spent short of a target, per success.
   */
  public double ert(int target) {
    double spent =
        IntStream.range(0, runs())
            .mapToDouble(i -> Double.isNaN(hits[i][target]) ? totals[i] : hits[i][target])
            .sum();
    return successes(target) == 0 ? Double.POSITIVE_INFINITY : spent / successes(target);
  }

  /** Returns the rows of the table ert. */
  List<@Nullable Object[]> rows(List<Double> targets) {
    return IntStream.range(0, targets.size())
        .<@Nullable Object[]>mapToObj(
            k ->
                new Object[] {
                  solver,
                  function.name,
                  function.n,
                  targets.get(k),
                  runs(),
                  successes(k),
                  ert(k),
                  function.form
                })
        .toList();
  }
}
