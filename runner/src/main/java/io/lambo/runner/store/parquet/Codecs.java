package io.lambo.runner.store.parquet;

import io.lambo.runner.errors.BadInput;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.hadoop.util.HadoopCodecs;
import org.brotli.dec.BrotliInputStream;

/** Parquet's codecs, and Brotli, which Spark does not ship. */
final class Codecs implements CompressionCodecFactory {
  private final CompressionCodecFactory usual;

  Codecs(Configuration hadoop) {
    usual = HadoopCodecs.newFactory(hadoop, 0);
  }

  @Override
  public BytesInputCompressor getCompressor(CompressionCodecName name) {
    return usual.getCompressor(name);
  }

  @Override
  public BytesInputDecompressor getDecompressor(CompressionCodecName name) {
    if (name == CompressionCodecName.LZO) {
      throw new BadInput(
          "it is compressed with LZO, which lambo cannot read; save it with Snappy, Zstandard, gzip"
              + " or Brotli");
    }
    return name == CompressionCodecName.BROTLI ? new Brotli() : usual.getDecompressor(name);
  }

  @Override
  public void release() {
    usual.release();
  }

  private static final class Brotli implements BytesInputDecompressor {
    @Override
    public BytesInput decompress(BytesInput bytes, int size) throws IOException {
      try (InputStream in = new BrotliInputStream(bytes.toInputStream())) {
        return BytesInput.from(in.readNBytes(size));
      }
    }

    @Override
    public void decompress(ByteBuffer input, int packed, ByteBuffer output, int size)
        throws IOException {
      byte[] bytes = new byte[packed];
      input.get(bytes);
      output.put(decompress(BytesInput.from(bytes), size).toInputStream().readAllBytes());
    }

    @Override
    public void release() {}
  }
}
