package io.lambo.runner.store.parquet;

import io.lambo.runner.system.files.Folder;
import java.io.Closeable;
import java.io.IOException;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.parquet.io.DelegatingPositionOutputStream;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;

/** A new file that is on disk, and not only in the system's cache, once Parquet has closed it. */
final class DurableFile implements OutputFile, Closeable {
  private final FSDataOutputStream out;
  private boolean closed;

  DurableFile(Folder folder, String name) throws IOException {
    out = folder.create(name);
  }

  @Override
  public PositionOutputStream create(long blockSizeHint) {
    return new DelegatingPositionOutputStream(out) {
      @Override
      public long getPos() {
        return out.getPos();
      }

      @Override
      public void close() throws IOException {
        try (DurableFile file = DurableFile.this) {
          Folder.sync(file.out);
        }
      }
    };
  }

  @Override
  public PositionOutputStream createOrOverwrite(long blockSizeHint) {
    return create(blockSizeHint);
  }

  @Override
  public boolean supportsBlockSize() {
    return false;
  }

  @Override
  public long defaultBlockSize() {
    return 0;
  }

  /** Closes the stream, whether or not the file is complete. */
  @Override
  public void close() throws IOException {
    if (!closed) {
      closed = true;
      out.close();
    }
  }
}
