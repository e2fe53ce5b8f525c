package io.lambo.runner.workflow;

import io.lambo.runner.recording.versions.Subject;
import java.io.IOException;

/** A solver or problem did not stay the same while its runs were made. Every run has been kept. */
public final class InputChanged extends IOException {
  private static final long serialVersionUID = 1;

  InputChanged(Subject subject, String change) {
    super("the " + subject + " changed while its runs were made (" + change + ")");
  }
}
