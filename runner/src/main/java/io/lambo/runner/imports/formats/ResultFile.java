package io.lambo.runner.imports.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.imports.sheets.ColumnChoice;
import io.lambo.runner.imports.sheets.Sheet;
import io.lambo.runner.imports.sheets.StoredSheet;
import io.lambo.runner.system.files.Folder;
import io.lambo.runner.text.TextFiles;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A file of results, whose format is told by its content and not by its name.
 *
 * @param name what the user called the file
 * @param charset its encoding, if the user gave one
 * @param decimalMark '.' or ',', if the user gave one
 */
public record ResultFile(
    String name, Folder file, @Nullable Charset charset, @Nullable Character decimalMark) {
  /** The most bytes that a file may have, after gunzip. */
  static final long MAX_BYTES = 2L << 30;

  /** The most rows that a file may have. They are all held in memory while they are checked. */
  public static final int MAX_ROWS = 10_000_000;

  private static final int HEAD = 512;

  /** The format and the header must show within so many characters. */
  private static final int TITLE_CHARS = 1 << 16;

  /** Opens the file as a sheet. The user's names of columns help to find the header. */
  public Sheet open(ColumnChoice columns) throws IOException {
    if (file.fs().getFileStatus(file.path()).getLen() > MAX_BYTES) {
      throw tooLarge();
    }
    InputStream in = new BufferedInputStream(file.fs().open(file.path()));
    try {
      if (begins(in, "PAR1")) {
        in.close();
        return BenchoptSheet.orPlain(new ParquetSheet(file));
      }
      return text(
          begins(in, "\u001F\u008B")
              ? new BufferedInputStream(new Bounded(new GZIPInputStream(in)))
              : in,
          columns);
    } catch (IOException | RuntimeException e) {
      in.close();
      throw e;
    }
  }

  private Sheet text(InputStream in, ColumnChoice columns) throws IOException {
    if (begins(in, "PK\u0003\u0004") || begins(in, "\u00D0\u00CF\u0011\u00E0")) {
      throw new BadInput("this is a workbook or a zip archive; save the sheet as CSV");
    }
    if (begins(in, "PAR1")) {
      throw new BadInput("this is Parquet inside gzip; gunzip it first");
    }
    return text(
        new BufferedReader(TextFiles.reader(in, charset == null ? UTF_8 : charset)), columns);
  }

  private static Sheet text(BufferedReader in, ColumnChoice columns) throws IOException {
    in.mark(TITLE_CHARS + 1);
    char[] chars = new char[TITLE_CHARS];
    String start = new String(chars, 0, Math.max(0, in.read(chars)));
    in.reset();
    if (start.indexOf('\0') >= 0) {
      throw new BadInput(
          "this is not text, or is in another encoding; if it is UTF-16, give --encoding UTF-16LE");
    }
    if (GamsTraceFile.begins(start)) {
      return GamsTraceFile.read(in);
    }
    if (PerprofFile.hasHeader(start)) {
      return PerprofFile.read(in);
    }
    Optional<TextHeader> header = TextHeader.known(start, columns);
    Optional<StoredSheet.Line> aligned =
        header.isEmpty() ? AlignedText.header(start) : Optional.empty();
    if (aligned.isPresent()) {
      return AlignedText.read(in, aligned.get());
    } else if (header.isEmpty() && PerprofFile.begins(start)) {
      return PerprofFile.read(in);
    }
    return BenchoptSheet.orPlain(
        new TextSheet(
            in,
            header
                .or(() -> TextHeader.unknown(start))
                .orElseThrow(
                    () ->
                        new BadInput(
                            "line 1: no header; it must name the column problem and the others,"
                                + " separated by commas, semicolons, tabs or blanks"))));
  }

  private static boolean begins(InputStream in, String magic) throws IOException {
    return new String(peek(in), StandardCharsets.ISO_8859_1).startsWith(magic);
  }

  private static byte[] peek(InputStream in) throws IOException {
    in.mark(HEAD);
    byte[] head = in.readNBytes(HEAD);
    in.reset();
    return head;
  }

  public static BadInput tooLarge() {
    return new BadInput(
        String.format(
            Locale.ROOT,
            "a file may hold at most %d GB and %,d rows; import it in pieces",
            MAX_BYTES >> 30,
            MAX_ROWS));
  }

  /** Stops a small archive from unpacking without end. */
  private static final class Bounded extends FilterInputStream {
    private long bytes;

    Bounded(InputStream in) {
      super(in);
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      int read = super.read(buffer, offset, length);
      bytes += read;
      if (bytes > MAX_BYTES) {
        throw tooLarge();
      }
      return read;
    }
  }
}
