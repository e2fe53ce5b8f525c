package io.lambo.runner.store;

import io.lambo.runner.execution.Staging;
import java.io.IOException;
import java.net.URI;
import org.apache.hadoop.fs.Path;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;

/** A writer's staging folder, as executors reach it. */
record StagingArea(URI location, Broadcast<SerializableConfiguration> hadoop) implements Staging {

  @Override
  public Part open(String id) throws IOException {
    Folder folder = Folder.of(new Path(location), hadoop.value().value());
    if (!folder.fs().exists(folder.path())) {
      throw new IOException(
          "an executor cannot see "
              + folder
              + "; on a cluster, --out must be on a file system that all machines share");
    }
    return new StagedPart(folder, id);
  }
}
