package io.lambo.runner.execution.batch;

import io.lambo.runner.recording.rows.Outcome;
import io.lambo.runner.system.files.Folder;
import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;

/** Where a task writes its outcomes. Nothing there counts until the driver commits it. */
public interface Staging extends Serializable {

  /** Returns the folder, as this JVM reaches it. */
  Folder folder() throws IOException;

  /** Opens new files for one attempt at one task, under a name that no other attempt has. */
  Part open(String id) throws IOException;

  /** Stores a short text, such as how far a batch has got, in a file that outlives the executor. */
  void mark(String name, String text) throws IOException;

  /** Returns the last mark of that name, or an empty text. */
  String markOf(String name) throws IOException;

  /** The files of one attempt. They are complete and durable once closed. */
  interface Part extends Closeable {
    /** Appends a run. */
    void add(Outcome outcome) throws IOException;

    /** Returns the names of the files so far. */
    List<String> files();
  }
}
