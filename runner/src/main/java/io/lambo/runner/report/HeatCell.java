package io.lambo.runner.report;

import java.util.List;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * One solver on one problem.
 *
 * @param form the form, or null for all of them
 * @param solved how many of the runs solved it, at each tolerance
 */
record HeatCell(
    @Nullable String form, String problem, int n, String solver, long runs, List<Long> solved) {

  /** Takes a row of heat_map.sql. */
  static HeatCell from(Row row, List<Double> tolerances) {
    List<Double> taus = row.getList(row.fieldIndex("taus"));
    List<Long> solved = row.getList(row.fieldIndex("solved"));
    return new HeatCell(
        row.getAs("form"),
        row.getAs("problem"),
        row.<Integer>getAs("n"),
        row.getAs("solver"),
        row.<Long>getAs("runs"),
        tolerances.stream().map(tau -> solved.get(taus.indexOf(tau))).toList());
  }
}
