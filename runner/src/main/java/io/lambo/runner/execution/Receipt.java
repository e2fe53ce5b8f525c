package io.lambo.runner.execution;

import io.lambo.runner.experiment.RunKey;
import java.io.Serializable;
import java.util.List;
import java.util.UUID;

/**
 * What a task tells the driver. It holds no traces.
 *
 * @param id the name of the staged files
 * @param written how many runs they hold
 * @param errors the runs that threw
 * @param unstarted the runs that the task had no time for
 */
public record Receipt(String id, int written, List<RunRow> errors, List<RunKey> unstarted)
    implements Serializable {
  /** Returns the receipt of staged files that hold at least one run, and no new solve. */
  public static Receipt ofPart(String id) {
    return new Receipt(id, 1, List.of(), List.of());
  }

  /** Returns the receipt of errors alone. */
  public static Receipt ofErrors(List<RunRow> errors) {
    return new Receipt(UUID.randomUUID().toString(), 0, errors, List.of());
  }
}
