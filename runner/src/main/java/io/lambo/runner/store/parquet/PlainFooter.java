package io.lambo.runner.store.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;

/**
 * A Parquet file with a second footer after its end, which lacks the logical types that this
 * version of Parquet does not know. The Parquet of Spark 3.5 cannot open a file with a FLOAT16.
 */
final class PlainFooter implements InputFile {
  private static final byte[] MAGIC = "PAR1".getBytes(UTF_8);

  /** A file ends with the length of its footer, and the magic word. */
  private static final int TAIL = Integer.BYTES + MAGIC.length;

  private final InputFile file;
  private final byte[] footer;

  private PlainFooter(InputFile file, byte[] footer) {
    this.file = file;
    this.footer = footer;
  }

  /**
   * Returns a view of the file with a footer that this Parquet can read, or nothing if the file has
   * no footer or no unknown type in it.
   */
  static Optional<InputFile> of(InputFile file) throws IOException {
    FileMetaData metadata;
    try (SeekableInputStream in = file.newStream()) {
      in.seek(Math.max(0, file.getLength() - TAIL));
      byte[] tail = in.readNBytes(TAIL);
      if (tail.length < TAIL || !Arrays.equals(tail, Integer.BYTES, TAIL, MAGIC, 0, MAGIC.length)) {
        return Optional.empty();
      }
      long start =
          file.getLength() - TAIL - ByteBuffer.wrap(tail).order(ByteOrder.LITTLE_ENDIAN).getInt();
      if (start < MAGIC.length || start >= file.getLength() - TAIL) {
        return Optional.empty();
      }
      in.seek(start);
      metadata = Util.readFileMetaData(in);
    }
    List<SchemaElement> unknown =
        metadata.getSchema().stream()
            .filter(field -> field.isSetLogicalType() && !field.getLogicalType().isSet())
            .toList();
    if (unknown.isEmpty()) {
      return Optional.empty();
    }
    unknown.forEach(SchemaElement::unsetLogicalType);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Util.writeFileMetaData(metadata, out);
    out.write(
        ByteBuffer.allocate(TAIL)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(out.size())
            .put(MAGIC)
            .array());
    return Optional.of(new PlainFooter(file, out.toByteArray()));
  }

  @Override
  public long getLength() throws IOException {
    return file.getLength() + footer.length;
  }

  @Override
  public SeekableInputStream newStream() throws IOException {
    Extended bytes = new Extended(file.newStream(), file.getLength(), footer);
    return new DelegatingSeekableInputStream(bytes) {
      @Override
      public long getPos() {
        return bytes.position;
      }

      @Override
      public void seek(long position) {
        bytes.position = position;
      }
    };
  }

  /** The bytes of the file, and then those of the new footer. */
  private static final class Extended extends InputStream {
    private final SeekableInputStream in;
    private final long end;
    private final byte[] footer;
    private long position;

    Extended(SeekableInputStream in, long end, byte[] footer) {
      this.in = in;
      this.end = end;
      this.footer = footer;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 1 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      int read;
      if (position < end) {
        in.seek(position);
        read = in.read(buffer, offset, length);
      } else {
        read =
            new ByteArrayInputStream(footer, (int) (position - end), footer.length)
                .read(buffer, offset, length);
      }
      position += Math.max(0, read);
      return read;
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
