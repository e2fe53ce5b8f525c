package io.lambo.runner.execution.batch;

import io.lambo.runner.grid.RunKey;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.recording.versions.Observations;
import java.io.Serializable;
import java.util.List;
import java.util.UUID;

/**
 * What a task tells the driver. It holds no traces.
 *
 * @param id what the names of its staged files share
 * @param files the names of the staged files
 * @param written how many new runs ended without an error
 * @param errors the runs that threw
 * @param unstarted the runs that the task hands back
 * @param observed what the new runs have shown of their solvers and problems
 */
public record TaskOutput(
    String id,
    List<String> files,
    int written,
    List<RunRow> errors,
    List<RunKey> unstarted,
    Observations observed)
    implements Serializable {

  /** Returns the output of errors for which no task could write a file. */
  public static TaskOutput ofErrors(List<RunRow> errors) {
    return new TaskOutput(
        UUID.randomUUID().toString(), List.of(), 0, errors, List.of(), new Observations());
  }
}
