package io.lambo.runner.report.page;

import io.lambo.runner.grid.RunKey;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The instances that the page names. Its data refer to each by its index in this list. */
final class InstanceList {
  private final Map<RunKey, Integer> indices = new LinkedHashMap<>();

  int indexOf(RunKey instance) {
    return indices.computeIfAbsent(instance, unused -> indices.size());
  }

  /** Returns the problem, size, form and replicate of each. */
  List<List<Object>> json() {
    return indices.keySet().stream()
        .map(key -> List.<Object>of(key.problem(), key.n(), key.form(), key.replicate()))
        .toList();
  }
}
