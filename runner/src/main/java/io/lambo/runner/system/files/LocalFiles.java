package io.lambo.runner.system.files;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/** Hadoop's plain local file system, leaving permissions to the umask. */
public final class LocalFiles extends RawLocalFileSystem {
  /** The settings under which Spark writes through this class. */
  public static final Map<String, String> FOR_SPARK =
      Map.of("fs.file.impl", LocalFiles.class.getName(), "fs.file.impl.disable.cache", "true");

  /** Hadoop calls this, and then {@code initialize}. */
  public LocalFiles() {}

  LocalFiles(Configuration hadoop) throws IOException {
    initialize(URI.create("file:///"), hadoop);
  }

  /**
   * Does nothing, because without its native library Hadoop would start a chmod process for every
   * file that it creates.
   */
  @Override
  public void setPermission(Path path, FsPermission permission) {}

  /**
   * Renames atomically. Hadoop's own method falls back on a copy when a rename fails, and a copy
   * can be seen half done.
   */
  @Override
  public boolean rename(Path from, Path to) throws IOException {
    Files.move(
        pathToFile(from).toPath(),
        pathToFile(to).toPath(),
        java.nio.file.StandardCopyOption.ATOMIC_MOVE);
    return true;
  }

  /** Creates a directory, or throws with the reason. Hadoop's own method only returns false. */
  @Override
  public boolean mkdirs(Path path) throws IOException {
    if (!pathToFile(path).isDirectory()) {
      Files.createDirectories(pathToFile(path).toPath());
    }
    return true;
  }
}
