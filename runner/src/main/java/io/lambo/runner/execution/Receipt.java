package io.lambo.runner.execution;

import io.lambo.runner.experiment.RunKey;
import io.lambo.runner.recording.RunRow;
import java.io.Serializable;
import java.util.List;
import java.util.UUID;

/**
 * What a task tells the driver. It holds no traces.
 *
 * @param id what the names of its staged files share
 * @param files those names
 * @param written how many new runs ended without an error
 * @param errors the runs that threw
 * @param unstarted the runs that the task had no time for
 */
public record Receipt(
    String id, List<String> files, int written, List<RunRow> errors, List<RunKey> unstarted)
    implements Serializable {

  /** Returns the receipt of errors for which no task could write a file. */
  public static Receipt ofErrors(List<RunRow> errors) {
    return new Receipt(UUID.randomUUID().toString(), List.of(), 0, errors, List.of());
  }
}
