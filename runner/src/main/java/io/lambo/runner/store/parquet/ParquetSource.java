package io.lambo.runner.store.parquet;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.util.functional.FutureIO;
import org.apache.parquet.hadoop.util.HadoopStreams;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;

/** A file for Parquet to read. A small one is fetched whole, in one request in place of five. */
record ParquetSource(FileSystem fs, FileStatus file) implements InputFile {
  private static final long SMALL = 1 << 20;

  @Override
  public long getLength() {
    return file.getLen();
  }

  @Override
  public SeekableInputStream newStream() throws IOException {
    Path path = file.getPath();
    if (file.getLen() > SMALL) {
      return HadoopStreams.wrap(fs.open(path));
    }
    Bytes bytes;
    try (InputStream in = FutureIO.awaitFuture(fs.openFile(path).withFileStatus(file).build())) {
      bytes = new Bytes(in.readNBytes((int) file.getLen()));
    }
    return new DelegatingSeekableInputStream(bytes) {
      @Override
      public long getPos() {
        return bytes.position();
      }

      @Override
      public void seek(long position) {
        bytes.reset();
        bytes.skip(position);
      }
    };
  }

  @Override
  public String toString() {
    return file.getPath().getName();
  }

  private static final class Bytes extends ByteArrayInputStream {
    Bytes(byte[] bytes) {
      super(bytes);
    }

    int position() {
      return pos;
    }
  }
}
