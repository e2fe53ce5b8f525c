package io.lambo.runner.report.ranking;

import java.util.List;
import java.util.Map;

/**
 * A ranking as the commands and the API give it. A report keeps a copy, so that giving it again
 * needs no Spark.
 *
 * @param notes what a reader must know before quoting it, in sentences
 * @param costs the labels of the costs that it shows shares by
 * @param solved for each solver, how many of its runs solved their instances at the tightest
 *     tolerance, be those ranked or not
 * @param judged how many of its runs have a verdict
 */
public record Standings(
    List<RankingRow> rows,
    List<String> notes,
    List<String> costs,
    boolean showsMean,
    Map<String, Integer> solved,
    Map<String, Integer> judged) {
  /** Those of a directory without runs. */
  public static final Standings NONE =
      new Standings(List.of(), List.of(), List.of(), false, Map.of(), Map.of());
}
