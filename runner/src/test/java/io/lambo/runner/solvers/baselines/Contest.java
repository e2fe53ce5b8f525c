package io.lambo.runner.solvers.baselines;

import io.lambo.runner.Reference;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.runner.recording.RecordedRun;
import io.lambo.runner.recording.rows.Outcome;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One run of ours beside its rivals on the same instance, scored in plain Java.
 *
 * @param theirs the rivals' rows, in any order
 */
record Contest(Outcome outcome, List<Row> theirs) {

  record Row(double value, double calls) {}

  /** Runs {@code adaptive} on the instances of a reference file, in the order of their names. */
  static List<Contest> against(String file, Catalog catalog) {
    Map<RunKey, List<Row>> rivals =
        Reference.rows(file).stream()
            .collect(
                Collectors.groupingBy(
                    row ->
                        new RunKey(
                            row.getField(0),
                            Integer.parseInt(row.getField(1)),
                            row.getField(2),
                            "adaptive",
                            0),
                    Collectors.mapping(
                        row ->
                            new Row(
                                Double.parseDouble(row.getField("f_true")),
                                Double.parseDouble(row.getField("calls"))),
                        Collectors.toList())));
    return rivals.keySet().stream()
        .sorted(Comparator.comparing(RunKey::problem).thenComparing(RunKey::form))
        .map(key -> new Contest(run(key, catalog), rivals.get(key)))
        .toList();
  }

  static Outcome run(RunKey key, Catalog catalog, String... settings) {
    return new RecordedRun(key, Reference.conditions(settings), catalog, row -> {}).run();
  }

  static List<Row> rows(Outcome outcome) {
    return outcome.trace().stream()
        .filter(row -> row.trueValue() != null)
        .map(row -> new Row(row.trueValue(), row.counts().calls()))
        .toList();
  }

  static double share(List<Contest> contests, Predicate<Contest> test) {
    return (double) contests.stream().filter(test).count() / contests.size();
  }

  RunKey key() {
    return outcome.run().key();
  }

  /** Returns it with our run in another form, which must have the same values. */
  Contest in(String form, Catalog catalog) {
    RunKey other = new RunKey(key().problem(), key().n(), form, key().solver(), 0);
    return new Contest(run(other, catalog), theirs);
  }

  boolean isSolved(double tau) {
    return Double.isFinite(calls(rows(outcome), tau));
  }

  boolean isSolvedByThem(double tau) {
    return Double.isFinite(calls(theirs, tau));
  }

  boolean takesFewest(double tau) {
    return isSolved(tau) && calls(rows(outcome), tau) <= calls(theirs, tau);
  }

  /** Returns the calls after which some rows first reach a tolerance. */
  double calls(List<Row> rows, double tau) {
    List<Row> ours = rows(outcome);
    double start = ours.get(0).value();
    double best =
        Stream.concat(ours.stream(), theirs.stream())
            .mapToDouble(Row::value)
            .filter(Double::isFinite)
            .min()
            .orElseThrow();
    return rows.stream()
        .filter(row -> best < start && row.value() <= best + tau * (start - best))
        .mapToDouble(Row::calls)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }
}
