package io.lambo.runner.workflow;

import io.lambo.runner.store.Folder;
import java.io.IOException;

/** Writing to a results directory failed part way. */
public final class Unfinished extends IOException {
  private static final long serialVersionUID = 1;

  Unfinished(Folder folder, Throwable cause) {
    super("could not finish writing to " + folder, cause);
  }
}
