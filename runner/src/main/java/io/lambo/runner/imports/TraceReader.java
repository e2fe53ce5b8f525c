package io.lambo.runner.imports;

import io.lambo.runner.grid.Limits;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.imports.checks.FileRuns;
import io.lambo.runner.imports.rows.ImportNotes;
import io.lambo.runner.imports.rows.ImportOptions;
import io.lambo.runner.imports.rows.ImportedRow;
import io.lambo.runner.imports.rows.ImportedRun;
import io.lambo.runner.imports.rows.Layout;
import io.lambo.runner.imports.rows.ResultTable;
import io.lambo.runner.imports.sheets.ImportColumn;
import io.lambo.runner.recording.rows.RunRow;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Reads a file with several rows for each run. */
final class TraceReader {
  private static final String RULE =
      "solved at τ when its trace reaches f_best + τ (f_start − f_best)";

  private TraceReader() {}

  static FileRuns read(ResultTable table, ImportNotes notes) throws IOException {
    Layout layout = table.layout();
    boolean numbered = layout.has(ImportColumn.ITERATION);
    boolean restarts = table.conventions().restarts();
    Map<RunKey, List<ImportedRow>> traces = new LinkedHashMap<>();
    table.forEach(
        row -> {
          List<ImportedRow> points =
              traces.computeIfAbsent(table.key(row), unused -> new ArrayList<>());
          int iteration =
              numbered ? row.whole(ImportColumn.ITERATION, 0, Integer.MAX_VALUE) : points.size();
          Map<ImportColumn, Double> costs = new EnumMap<>(ImportColumn.class);
          ImportColumn.COSTS.forEach(
              column ->
                  costs.put(
                      column, column == ImportColumn.ITERATION ? iteration : row.cost(column)));
          ToDoubleFunction<ImportColumn> cost = column -> costs.getOrDefault(column, Double.NaN);
          ImportedRow.checkCalls(row, cost);
          String sense = table.sense(row);
          if (!sense.matches("|(min|max)\\w*")) {
            throw row.refusal(ImportColumn.SENSE, "expected min or max, not '" + sense + "'");
          }
          DoubleUnaryOperator minimised = value -> sense.startsWith("max") ? 0 - value : value;
          points.add(
              ImportedRow.of(
                  row.position(),
                  minimised.applyAsDouble(row.number(ImportColumn.F)),
                  minimised.applyAsDouble(row.number(layout.scored())),
                  cost));
          Limits.checkRuns(traces.size());
        });
    if (!numbered) {
      notes.add(
          "  With no column iteration, each run's first row is its start"
              + (layout.hasCost() ? "." : ", and each later one an iteration."));
    }
    ImportedRun.Source source = table.source(!restarts && (numbered || !layout.hasCost()));
    traces.values().forEach(points -> points.sort(Comparator.comparingInt(ImportedRow::iteration)));
    List<ImportedRun> runs =
        traces.entrySet().stream()
            .map(
                each ->
                    new ImportedRun(each.getKey(), each.getValue(), RunRow.IMPORTED, "", source))
            .toList();
    notes.rule(
        traces.keySet().stream().map(RunKey::solver).collect(Collectors.toSet()),
        RULE
            + (restarts ? ", with the highest first value of any solver as f_start" : "")
            + (table.options().sense() == ImportOptions.Sense.MAX
                ? ", where f is the value with the other sign"
                : ""));
    return FileRuns.ofTraces(table, runs);
  }
}
