package io.lambo.runner.workflow;

import io.lambo.runner.errors.Causes;
import io.lambo.runner.system.files.Folder;
import java.io.IOException;

/** Writing to a results directory failed part way. */
public final class UnfinishedWrite extends IOException {
  private static final long serialVersionUID = 1;

  UnfinishedWrite(Folder folder, Throwable cause) {
    super("could not finish writing to " + folder, cause);
  }

  /** Describes a failure in one line, which names the directory for an {@code UnfinishedWrite}. */
  public static String describe(Throwable thrown) {
    return (thrown instanceof UnfinishedWrite ? thrown.getMessage() + ": " : "")
        + Causes.line(thrown);
  }
}
