package io.lambo.runner.report.findings;

import io.lambo.runner.report.scope.Slice;
import java.util.List;
import java.util.Objects;

/** What the report's figures show, beside the ranking. */
public record Findings(
    List<Profile> profiles,
    List<ProblemResults> problems,
    List<Box> boxes,
    InstanceFacts instances) {
  /** Returns the boxes of one slice. */
  public List<Box> boxes(Slice slice) {
    return boxes.stream().filter(box -> Objects.equals(box.form(), slice.form())).toList();
  }

  /** Returns the cells of the heat map, for every slice. */
  public List<HeatCell> heat() {
    return problems.stream().flatMap(problem -> problem.heat().stream()).toList();
  }
}
