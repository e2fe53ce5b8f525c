package io.lambo.runner;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.Progressable;

/**
 * Local files under the scheme faulty:, which fail when a test says so. Like HDFS it does not
 * rename over a file.
 */
public final class FaultyFileSystem extends RawLocalFileSystem {
  public static final String KEY = "fs.faulty.impl";

  /** Sees each change before it is made, as "create", "close", "rename" or "delete" and a path. */
  public static volatile Fault fault = (operation, path) -> {};

  /** Decides whether a change fails. */
  public interface Fault {
    void before(String operation, Path path) throws IOException;
  }

  @Override
  public URI getUri() {
    return URI.create("faulty:///");
  }

  @Override
  public String getScheme() {
    return "faulty";
  }

  @Override
  public void setPermission(Path path, FsPermission permission) {}

  @Override
  public FileStatus getFileStatus(Path path) throws IOException {
    File file = pathToFile(path);
    if (!file.exists()) {
      throw new FileNotFoundException(path.toString());
    }
    return new FileStatus(
        file.length(), file.isDirectory(), 1, 1 << 25, file.lastModified(), makeQualified(path));
  }

  @Override
  public FSDataOutputStream create(
      Path path, boolean overwrite, int buffer, short copies, long block, Progressable progress)
      throws IOException {
    fault.before("create", path);
    OutputStream file = super.create(path, overwrite, buffer, copies, block, progress);
    return new FSDataOutputStream(
        new java.io.FilterOutputStream(file) {
          @Override
          public void close() throws IOException {
            fault.before("close", path);
            super.close();
          }
        },
        null);
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    fault.before("rename", from);
    return !pathToFile(to).exists() && super.rename(from, to);
  }

  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    fault.before("delete", path);
    return super.delete(path, recursive);
  }
}
