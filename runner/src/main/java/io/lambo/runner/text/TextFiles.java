package io.lambo.runner.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.BOMInputStream;

/** Turns the bytes of a user's file into text. */
public final class TextFiles {

  private TextFiles() {}

  /**
   * Returns a reader in the encoding that the byte order mark names, or in {@code unmarked} if
   * there is no mark.
   */
  public static Reader reader(InputStream bytes, Charset unmarked) throws IOException {
    BOMInputStream in =
        BOMInputStream.builder()
            .setInputStream(bytes)
            .setByteOrderMarks(
                ByteOrderMark.UTF_8,
                ByteOrderMark.UTF_16LE,
                ByteOrderMark.UTF_16BE,
                ByteOrderMark.UTF_32LE,
                ByteOrderMark.UTF_32BE)
            .get();
    return new InputStreamReader(
        in, in.hasBOM() ? Charset.forName(in.getBOMCharsetName()) : unmarked);
  }

  /** Returns a small file's text, decoded as {@link #reader} does. */
  public static String text(byte[] bytes, Charset unmarked) {
    try {
      return IOUtils.toString(reader(new ByteArrayInputStream(bytes), unmarked));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
