package io.lambo.runner.report.findings;

import java.util.List;

/** What the report's figures show, beside the ranking. */
public record Findings(
    List<Profile> profiles,
    List<ProblemResults> problems,
    List<Box> boxes,
    InstanceFacts instances) {
  /** Returns the cells of the heat map, for every slice. */
  public List<HeatCell> heat() {
    return problems.stream().flatMap(problem -> problem.heat().stream()).toList();
  }
}
