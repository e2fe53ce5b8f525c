package io.lambo.runner.execution;

import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;

/** Where a task writes its outcomes. Nothing there counts until the driver commits it. */
public interface Staging extends Serializable {

  /** Opens new files for one attempt at one task, under a name that no other attempt has. */
  Part open(String id) throws IOException;

  /** The files of one attempt. They are complete and durable once closed. */
  interface Part extends Closeable {
    /** Appends a run that did not end in error. */
    void add(Outcome outcome) throws IOException;
  }
}
