package io.lambo.runner.report.drawing;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.documentinterchange.markedcontent.PDPropertyList;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.graphics.state.PDExtendedGraphicsState;
import org.apache.pdfbox.util.Matrix;

/** Writes drawings as vector PDF files with the font embedded. */
public final class Pdf {
  private static final float SLANT = 0.21f;

  static {
    // PDFBox loads AWT's colour classes, which would look for the display that DISPLAY names.
    System.getProperties().putIfAbsent("java.awt.headless", "true");
  }

  private final Typeface typeface;
  private final PDType0Font font;
  private final PDPageContentStream out;
  private final double height;

  private Pdf(Typeface typeface, PDType0Font font, PDPageContentStream out, double height) {
    this.typeface = typeface;
    this.font = font;
    this.out = out;
    this.height = height;
  }

  /**
   * Returns a file for each drawing. They are drawn as pages of one document and then split,
   * because cutting the font down to the letters in use takes longer than drawing a page.
   */
  public static List<byte[]> of(List<Drawing> drawings, Typeface typeface) throws IOException {
    try (PDDocument all = new PDDocument()) {
      PDType0Font font = PDType0Font.load(all, typeface.font(), true);
      List<PDPage> pages = new ArrayList<>();
      for (Drawing drawing : drawings) {
        PDPage page =
            new PDPage(new PDRectangle((float) drawing.width(), (float) drawing.height()));
        try (PDPageContentStream content = new PDPageContentStream(all, page)) {
          new Pdf(typeface, font, content, drawing.height()).draw(drawing);
        }
        pages.add(page);
      }
      font.subset();
      List<byte[]> files = new ArrayList<>();
      for (int i = 0; i < pages.size(); i++) {
        files.add(alone(pages.get(i), drawings.get(i).title()));
      }
      return files;
    }
  }

  private static byte[] alone(PDPage page, String title) throws IOException {
    try (PDDocument document = new PDDocument()) {
      document.addPage(page);
      document.getDocumentInformation().setTitle(title);
      document.getDocumentInformation().setCreator("lambo");
      // Without a fixed identifier PDFBox uses the clock, and the same figure gives different
      // bytes.
      document.setDocumentId(0L);
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      // Without object streams the file stays PDF 1.4, which journals and LaTeX engines accept.
      document.save(bytes, CompressParameters.NO_COMPRESSION);
      return bytes.toByteArray();
    }
  }

  private void draw(Drawing drawing) throws IOException {
    for (Drawing.Mark mark : drawing.marks()) {
      if (mark instanceof Drawing.Stroke stroke) {
        stroke(stroke);
      } else if (mark instanceof Drawing.Fill fill) {
        fill(fill);
      } else if (mark instanceof Drawing.Label label) {
        label(label);
      }
    }
  }

  private void stroke(Drawing.Stroke stroke) throws IOException {
    float[] rgb = rgb(stroke.colour());
    float[] dashes = new float[stroke.dashes().size()];
    for (int i = 0; i < dashes.length; i++) {
      dashes[i] = (float) (stroke.dashes().get(i) * stroke.width());
    }
    out.setStrokingColor(rgb[0], rgb[1], rgb[2]);
    out.setLineWidth((float) stroke.width());
    out.setLineDashPattern(dashes, 0);
    path(stroke.points());
    out.stroke();
  }

  private void fill(Drawing.Fill fill) throws IOException {
    PDExtendedGraphicsState translucent = new PDExtendedGraphicsState();
    translucent.setNonStrokingAlphaConstant((float) fill.opacity());
    out.saveGraphicsState();
    out.setGraphicsStateParameters(translucent);
    paint(fill.colour());
    path(fill.points());
    out.fill();
    out.restoreGraphicsState();
  }

  private void label(Drawing.Label label) throws IOException {
    String shown = typeface.settable(label.text());
    boolean replaced = !shown.equals(label.text());
    if (replaced) {
      // With ActualText, searching and copying give the original text and not its replacement.
      COSDictionary actual = new COSDictionary();
      actual.setString(COSName.ACTUAL_TEXT, label.text());
      out.beginMarkedContent(COSName.getPDFName("Span"), PDPropertyList.create(actual));
    }
    float x = (float) label.at().x();
    float y = (float) (height - label.at().y());
    paint(label.colour());
    out.beginText();
    out.setFont(font, (float) label.size());
    out.setTextMatrix(
        switch (label.pose()) {
          case UPRIGHT -> new Matrix(1, 0, 0, 1, x, y);
          case ITALIC -> new Matrix(1, 0, SLANT, 1, x, y);
          case TURNED -> new Matrix(0, 1, -1, 0, x, y);
        });
    out.showText(shown);
    out.endText();
    if (replaced) {
      out.endMarkedContent();
    }
  }

  private void path(List<Drawing.Point> points) throws IOException {
    out.moveTo((float) points.get(0).x(), (float) (height - points.get(0).y()));
    for (Drawing.Point point : points.subList(1, points.size())) {
      out.lineTo((float) point.x(), (float) (height - point.y()));
    }
  }

  private void paint(String colour) throws IOException {
    float[] rgb = rgb(colour);
    out.setNonStrokingColor(rgb[0], rgb[1], rgb[2]);
  }

  private static float[] rgb(String colour) {
    int packed = Integer.parseInt(colour.substring(1), 16);
    return new float[] {(packed >> 16) / 255f, (packed >> 8 & 255) / 255f, (packed & 255) / 255f};
  }
}
