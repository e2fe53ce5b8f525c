package io.lambo.runner.report.findings;

import io.lambo.runner.execution.parallel.Transfer;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.costs.Measure;
import io.lambo.runner.report.scope.Scope;
import io.lambo.runner.report.scope.Slice;
import io.lambo.runner.scoring.Summaries;
import io.lambo.runner.store.KeyedRows;
import io.lambo.runner.store.Table;
import io.lambo.runner.text.NaturalOrder;
import io.lambo.runner.text.Rows;
import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/**
 * One solver's truncated Newton step errors, summarised for the box plot.
 *
 * @param form the form of the samples, or null for all forms
 * @param leftOut the number of further samples that were left out as not finite
 * @param quantiles the errors at 25, 40, 50, 60 and 75%
 */
public record Box(
    String solver, @Nullable String form, long samples, long leftOut, List<Double> quantiles)
    implements Serializable {

  /** Returns the boxes of the solvers that have a finite sample. */
  public static List<Box> all(Summaries runs, Scope scope) {
    List<URI> files =
        runs.snapshot().files(Table.NEWTON_ERRORS).stream().map(file -> file.toUri()).toList();
    if (files.isEmpty()) {
      return List.of();
    }
    List<String> solvers = scope.solvers();
    Summaries.InstanceFilter shown = scope.counts().shown();
    List<Slice> slices = List.copyOf(scope.slices());
    JavaRDD<Map<Integer, double[]>> errors =
        runs.workers()
            .map(
                runs.workers().share(files),
                (file, hadoop) -> read(file, hadoop, solvers, slices, shown));
    JavaRDD<Box> boxes =
        Transfer.regroup(errors, solvers.size() * slices.size())
            .map(
                group ->
                    of(
                        solvers.get(group.key() / slices.size()),
                        slices.get(group.key() % slices.size()).form(),
                        group.parts()));
    return Transfer.collect(boxes, runs.describe("Summarising the Newton step errors")).stream()
        .filter(box -> box.samples > 0)
        .sorted(Comparator.comparing(Box::solver, NaturalOrder.OF_NAMES))
        .toList();
  }

  /** Returns the errors in one file, keyed by the indices of their solver and slice together. */
  private static Map<Integer, double[]> read(
      URI file,
      Configuration hadoop,
      List<String> solvers,
      List<Slice> slices,
      Predicate<RunKey> shown)
      throws IOException {
    Map<Integer, DoubleStream.Builder> errors = new HashMap<>();
    KeyedRows.forEach(
        file,
        hadoop,
        List.of("error"),
        (key, cells) -> {
          int solver = solvers.indexOf(key.solver());
          for (int k = 0; solver >= 0 && k < slices.size(); k++) {
            if (slices.get(k).covers(key.form()) && shown.test(key)) {
              errors
                  .computeIfAbsent(solver * slices.size() + k, unused -> DoubleStream.builder())
                  .add(Measure.amount(cells[0]));
            }
          }
        });
    return errors.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, each -> each.getValue().build().toArray()));
  }

  /**
   * Returns one solver's box. As in the paper, the whiskers end at the quartiles, the box spans 40%
   * to 60%, and a bar marks the median.
   */
  private static Box of(String solver, @Nullable String form, List<double[]> parts) {
    double[] finite =
        parts.stream().flatMapToDouble(Arrays::stream).filter(Double::isFinite).toArray();
    Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
    percentile.setData(finite);
    return new Box(
        solver,
        form,
        finite.length,
        parts.stream().mapToLong(part -> part.length).sum() - finite.length,
        Stream.of(25, 40, 50, 60, 75).map(percent -> percentile.evaluate(percent)).toList());
  }

  public static void writeCsv(List<Box> boxes, Rows csv) {
    csv.row(List.of("solver", "samples", "not_finite", "q25", "q40", "median", "q60", "q75"));
    for (Box box : boxes) {
      List<Object> row = new ArrayList<>(List.of(box.solver, box.samples, box.leftOut));
      row.addAll(box.quantiles);
      csv.row(row);
    }
  }
}
