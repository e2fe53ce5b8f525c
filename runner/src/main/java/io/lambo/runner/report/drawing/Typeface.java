package io.lambo.runner.report.drawing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Locale;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;

/**
 * The figures' font: Liberation Sans, which PDFBox ships and which has Arial's widths. It is
 * measured from its own tables, because AWT's font manager fails on a machine without fonts.
 */
public final class Typeface {
  private final TrueTypeFont font;
  private final CmapLookup glyphs;

  public Typeface() throws IOException {
    byte[] file = Templates.bytes("/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf");
    font = new TTFParser().parse(new RandomAccessReadBuffer(file));
    // A ligature would change a name's width, and cost time in every line.
    font.setEnableGsub(false);
    glyphs = font.getUnicodeCmapLookup();
  }

  TrueTypeFont font() {
    return font;
  }

  /**
   * Returns the text with each character that the font cannot set replaced by its code point, as in
   * [U+4E2D].
   */
  String settable(String text) {
    StringBuilder out = new StringBuilder();
    text.replace('⟨', '‹')
        .replace('⟩', '›')
        .codePoints()
        .forEach(
            c -> {
              boolean leftToRight =
                  Character.getDirectionality(c) != Character.DIRECTIONALITY_RIGHT_TO_LEFT;
              if (glyphs.getGlyphId(c) > 0 && leftToRight) {
                out.appendCodePoint(c);
              } else {
                out.append(String.format(Locale.ROOT, "[U+%04X]", c));
              }
            });
    return out.toString();
  }

  double width(String text, double size) {
    try {
      double units = 0;
      for (int c : settable(text).codePoints().toArray()) {
        units += font.getAdvanceWidth(glyphs.getGlyphId(c));
      }
      return size * units / font.getUnitsPerEm();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
