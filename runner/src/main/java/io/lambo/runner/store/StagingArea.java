package io.lambo.runner.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lambo.runner.execution.batch.Staging;
import io.lambo.runner.scoring.steps.Part;
import io.lambo.runner.system.files.Folder;
import java.io.IOException;
import java.net.URI;
import org.apache.hadoop.fs.Path;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;

/** A writer's staging folder, as executors reach it. */
record StagingArea(URI location, Broadcast<SerializableConfiguration> hadoop) implements Staging {
  /**
   * An empty file by which executors check that they can see the folder. On an object store the
   * folder itself comes and goes with its contents.
   */
  static final String ANCHOR = "anchor";

  private static final String MARK = "mark-";

  @Override
  public Part open(String id) throws IOException {
    Folder folder = folder();
    if (!folder.fs().exists(folder.file(ANCHOR))) {
      throw new IOException(
          "an executor cannot see "
              + folder
              + "; on a cluster, --out must be on a file system that all machines share");
    }
    return new StagedPart(folder, id);
  }

  @Override
  public void mark(String name, String text) throws IOException {
    folder().write(MARK + name, text.getBytes(UTF_8));
  }

  @Override
  public String markOf(String name) throws IOException {
    return folder().read(MARK + name).orElse("");
  }

  @Override
  public Folder folder() throws IOException {
    return Folder.of(new Path(location), hadoop.value().value());
  }
}
