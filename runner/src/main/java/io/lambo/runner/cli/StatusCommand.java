package io.lambo.runner.cli;

import io.lambo.runner.cli.console.TextTable;
import io.lambo.runner.execution.session.CommandSession;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.store.Damage;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.store.Table;
import io.lambo.runner.text.NaturalOrder;
import io.lambo.runner.text.Words;
import io.lambo.runner.workflow.NotesListener;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code status}: what a directory holds and lacks. Spark is not started. */
@Command(
    name = "status",
    description = "Show the done, missing and failed runs of a results directory.")
final class StatusCommand implements Callable<Integer> {

  @Spec CommandSpec spec;

  @CommandLine.Parameters(paramLabel = "DIR", description = "The results directory.")
  private String directory;

  @Override
  public Integer call() throws IOException {
    Snapshot snapshot = Snapshot.open(new CommandSession(null).folder(directory));
    PrintWriter out = spec.commandLine().getOut();
    Damage damage = new Damage(snapshot);
    List<String> faults = new ArrayList<>(damage.unreadableParts());
    if (!faults.isEmpty()) {
      faults.addAll(damage.strayFiles());
      out.println(directory + " is DAMAGED.");
      faults.stream().map(Words::printable).forEach(out::println);
      return 1;
    }
    faults.addAll(damage.strayFiles());
    faults.addAll(damage.repeatedRuns());
    faults.addAll(damage.unreadableScores());
    Set<RunKey> missing = snapshot.manifest().planned();
    Map<String, int[]> bySolver = new TreeMap<>(NaturalOrder.OF_NAMES);
    Map<String, Integer> byStatus = new TreeMap<>();
    List<RunRow> errors = new ArrayList<>();
    snapshot.forEachRun(
        run -> {
          missing.remove(run.key());
          bySolver
              .computeIfAbsent(run.key().solver(), unused -> new int[3])[run.isError() ? 2 : 0]++;
          byStatus.merge(run.status(), 1, Integer::sum);
          if (run.isError()) {
            errors.add(run);
          }
        });
    missing.forEach(key -> bySolver.computeIfAbsent(key.solver(), unused -> new int[3])[1]++);

    int done = bySolver.values().stream().mapToInt(counts -> counts[0]).sum();
    out.printf(
        Locale.ROOT,
        "%s: %,d done, %,d missing, %,d failed.%n%n",
        directory,
        done,
        missing.size(),
        errors.size());
    TextTable table = new TextTable(List.of("solver", "done", "missing", "failed"), out);
    bySolver.forEach(
        (solver, counts) -> table.row(List.of(solver, counts[0], counts[1], counts[2])));
    table.flush();
    out.println();
    out.println("Endings:  " + pairs(byStatus));
    out.println("Settings: " + pairs(snapshot.manifest().settings()));
    out.println(
        "Scores:   "
            + (snapshot.isScored()
                ? "up to date"
                : "not stored yet; sql and report work them out as needed"));
    out.println("Tables:   " + String.join("\n          ", stateOfTables(snapshot, faults)));
    if (!errors.isEmpty()) {
      out.println("Failed:");
      NotesListener.listErrors(errors).forEach(out::println);
    }
    return faults.isEmpty() ? 0 : 1;
  }

  /** Describes what a tool other than lambo would find if it read the tables now. */
  private List<String> stateOfTables(Snapshot snapshot, List<String> faults) {
    if (!faults.isEmpty()) {
      return Stream.concat(Stream.of("DAMAGED."), faults.stream().map(Words::printable)).toList();
    } else if (!snapshot.isUnfinished()) {
      return List.of("whole; any tool can read them");
    }
    List<String> lines = new ArrayList<>();
    lines.add(
        "UNFINISHED. A command is writing, or was interrupted. The counts above are right, and the"
            + " report may be out of date.");
    if (!snapshot.markedTables().isEmpty()) {
      lines.add("Other tools get an error from " + labels(snapshot.markedTables()) + ".");
    }
    if (!snapshot.tablesWithUncommittedRows().isEmpty()) {
      lines.add(
          "Other tools find rows that do not count in "
              + labels(snapshot.tablesWithUncommittedRows())
              + ".");
    }
    lines.add(
        "If no command is running, repeat the last one, or run: "
            + Words.COMMAND
            + " repair "
            + Words.shellWord(directory));
    return lines;
  }

  private static String labels(Set<Table> tables) {
    return tables.stream().map(Table::label).collect(Collectors.joining(", "));
  }

  private static String pairs(Map<String, ?> values) {
    return values.entrySet().stream()
        .map(each -> each.getKey() + " " + each.getValue())
        .collect(Collectors.joining("; "));
  }
}
