package io.lambo.runner.report.ranking;

import java.util.List;
import java.util.Map;

/**
 * A ranking as the commands and the API give it. A report stores a copy, so that reading the
 * ranking again needs no Spark.
 *
 * @param notes what a reader must know before quoting the ranking, in sentences
 * @param costs the labels of the costs that the ranking shows shares for
 * @param solved for each solver, how many of its runs solved their instances at the tightest
 *     tolerance, whether or not the instances are ranked
 * @param judged for each solver, how many of its runs could be judged as solved or failed
 */
public record Standings(
    List<RankingRow> rows,
    List<String> notes,
    List<String> costs,
    boolean showsMean,
    Map<String, Integer> solved,
    Map<String, Integer> judged) {
  /** The standings of a directory without runs. */
  public static final Standings NONE =
      new Standings(List.of(), List.of(), List.of(), false, Map.of(), Map.of());
}
