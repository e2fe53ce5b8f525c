package io.lambo.runner.exports;

import io.lambo.runner.grid.RunKey;
import io.lambo.runner.problems.bbob.BbobProblem;
import io.lambo.runner.system.files.Folder;
import io.lambo.runner.text.Words;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes one solver's runs in COCO's format bbob-new2, without the points. */
final class CocoFiles {
  /** A .tdat file has a line at so many budgets in each power of ten. */
  private static final int BUDGETS_PER_DECADE = 20;

  private CocoFiles() {}

  /**
   * The improvements of one run.
   *
   * @param values each lower than the one before
   * @param total the calls of the whole run
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Run(RunKey key, BbobProblem problem, double[] calls, double[] values, double total) {}

  /** Writes the runs, with each function's index last, so that no index lists a missing file. */
  static void write(List<Run> runs, Folder out) throws IOException {
    Map<Integer, Map<Integer, List<Run>>> byFunction =
        runs.stream()
            .sorted(
                Comparator.comparingInt((Run run) -> run.key.replicate())
                    .thenComparingInt(run -> run.problem.instance()))
            .collect(
                Collectors.groupingBy(
                    run -> run.problem.function(),
                    TreeMap::new,
                    Collectors.groupingBy(run -> run.key.n(), TreeMap::new, Collectors.toList())));
    for (Map.Entry<Integer, Map<Integer, List<Run>>> function : byFunction.entrySet()) {
      String folder = "data_f" + function.getKey();
      List<String> index = new ArrayList<>();
      for (List<Run> some : function.getValue().values()) {
        String name = "bbobexp_f" + function.getKey() + "_DIM" + some.get(0).key.n();
        out.child(folder)
            .write(
                name + ".dat",
                bytes(some.stream().flatMap(run -> lines(run, Arrays.stream(run.calls)))));
        out.child(folder)
            .write(name + ".tdat", bytes(some.stream().flatMap(run -> lines(run, budgets(run)))));
        index.addAll(entry(some, folder + "/" + name + ".dat"));
      }
      out.write("bbobexp_f" + function.getKey() + ".info", bytes(index.stream()));
    }
  }

  private static List<String> entry(List<Run> runs, String file) {
    Run first = runs.get(0);
    // cocopp reads the name as a string of Python's.
    String name = Words.printable(first.key.solver()).replace('\'', '’').replace('\\', '/');
    return List.of(
        String.format(
            Locale.ROOT,
            "suite = '%s', funcId = %d, DIM = %d, Precision = 1.000e-08, algId = '%s', logger ="
                + " 'bbob', data_format = 'bbob-new2'",
            first.problem.suite().label(),
            first.problem.function(),
            first.key.n(),
            name),
        "% Written by lambo",
        runs.stream()
            .map(
                run ->
                    String.format(
                        Locale.ROOT,
                        ", %d:%.0f|%.1e",
                        run.problem.instance(),
                        run.total,
                        run.values[run.values.length - 1] - run.problem.optimum()))
            .collect(Collectors.joining("", file, "")));
  }

  /**
   * Returns COCO's budgets: a geometric sequence, and n times 1, 2 and 5 times each power of ten.
   */
  private static DoubleStream budgets(Run run) {
    int decades = (int) Math.log10(run.total) + 1;
    return DoubleStream.concat(
        IntStream.range(0, decades * BUDGETS_PER_DECADE)
            .mapToDouble(k -> Math.floor(BbobProblem.level(k, BUDGETS_PER_DECADE))),
        IntStream.range(0, decades)
            .boxed()
            .flatMapToDouble(
                k ->
                    DoubleStream.of(1, 2, 5)
                        .map(factor -> factor * run.key.n() * Math.pow(10, k))));
  }

  /** Returns a run's comment, and its lowest value after each of these counts and at its end. */
  private static Stream<String> lines(Run run, DoubleStream counts) {
    double optimum = run.problem.optimum();
    return Stream.concat(
        Stream.of(
            String.format(
                Locale.ROOT,
                "%% f evaluations | g evaluations | best noise-free fitness - Fopt (%.12e) + sum"
                    + " g_i+ | measured fitness | best measured fitness",
                optimum)),
        DoubleStream.concat(counts, DoubleStream.of(run.total))
            .filter(count -> count >= run.calls[0] && count <= run.total)
            .sorted()
            .distinct()
            .mapToObj(
                count -> {
                  int found = Arrays.binarySearch(run.calls, count);
                  double f = run.values[found < 0 ? -found - 2 : found];
                  return String.format(
                      Locale.ROOT, "%.0f 0 %+.16e %+.16e %+.16e", count, f - optimum, f, f);
                }));
  }

  private static byte[] bytes(Stream<String> lines) {
    return lines.collect(Collectors.joining("\n", "", "\n")).getBytes(StandardCharsets.UTF_8);
  }
}
