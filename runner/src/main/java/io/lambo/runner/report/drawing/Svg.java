package io.lambo.runner.report.drawing;

import java.io.StringWriter;
import java.util.List;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Writes a drawing as SVG whose text can be searched and edited. */
public final class Svg {
  /** The characters that XML cannot hold, even escaped. */
  private static final Pattern ILLEGAL = Pattern.compile("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]");

  private final XMLStreamWriter xml;

  private Svg(XMLStreamWriter xml) {
    this.xml = xml;
  }

  public static String of(Drawing drawing) {
    StringWriter out = new StringWriter();
    try {
      new Svg(XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out)).write(drawing);
    } catch (XMLStreamException e) {
      throw new IllegalStateException("could not write " + drawing.title(), e);
    }
    return out.toString();
  }

  private void write(Drawing drawing) throws XMLStreamException {
    xml.writeStartElement("svg");
    xml.writeDefaultNamespace("http://www.w3.org/2000/svg");
    xml.writeAttribute("width", number(drawing.width()) + "pt");
    xml.writeAttribute("height", number(drawing.height()) + "pt");
    xml.writeAttribute(
        "viewBox", "0 0 " + number(drawing.width()) + " " + number(drawing.height()));
    xml.writeAttribute("font-family", "'Liberation Sans', Arial, Helvetica, sans-serif");
    xml.writeStartElement("title");
    end(drawing.title());
    xml.writeEmptyElement("rect");
    xml.writeAttribute("width", "100%");
    xml.writeAttribute("height", "100%");
    xml.writeAttribute("fill", "#ffffff");
    for (Drawing.Mark mark : drawing.marks()) {
      xml.writeCharacters("\n");
      if (mark instanceof Drawing.Stroke stroke) {
        stroke(stroke);
      } else if (mark instanceof Drawing.Fill fill) {
        shape("polygon", fill.points(), fill.colour());
        xml.writeAttribute("fill-opacity", number(fill.opacity()));
      } else if (mark instanceof Drawing.Label label) {
        label(label, drawing.widthOf(label));
      }
    }
    end("\n");
    xml.flush();
  }

  private void stroke(Drawing.Stroke stroke) throws XMLStreamException {
    shape("polyline", stroke.points(), "none");
    xml.writeAttribute("stroke", stroke.colour());
    xml.writeAttribute("stroke-width", number(stroke.width()));
    if (!stroke.dashes().isEmpty()) {
      xml.writeAttribute(
          "stroke-dasharray",
          stroke.dashes().stream()
              .map(dash -> number(dash * stroke.width()))
              .collect(Collectors.joining(" ")));
    }
  }

  private void shape(String element, List<Drawing.Point> points, String fill)
      throws XMLStreamException {
    StringJoiner text = new StringJoiner(" ");
    points.forEach(point -> text.add(number(point.x()) + "," + number(point.y())));
    xml.writeEmptyElement(element);
    xml.writeAttribute("points", text.toString());
    xml.writeAttribute("fill", fill);
  }

  private void label(Drawing.Label label, OptionalDouble width) throws XMLStreamException {
    String x = number(label.at().x());
    String y = number(label.at().y());
    xml.writeStartElement("text");
    xml.writeAttribute("x", x);
    xml.writeAttribute("y", y);
    xml.writeAttribute("font-size", number(label.size()));
    xml.writeAttribute("fill", label.colour());
    // A viewer without Liberation Sans or Arial may take a wider font, which would be cut off.
    if (width.isPresent() && label.text().strip().equals(label.text())) {
      xml.writeAttribute("textLength", number(width.getAsDouble()));
      xml.writeAttribute("lengthAdjust", "spacingAndGlyphs");
    }
    if (label.pose() == Drawing.Pose.ITALIC) {
      xml.writeAttribute("font-style", "italic");
    } else if (label.pose() == Drawing.Pose.TURNED) {
      xml.writeAttribute("transform", "rotate(-90 " + x + " " + y + ")");
    }
    end(label.text());
  }

  private void end(String text) throws XMLStreamException {
    xml.writeCharacters(text.isBlank() ? "" : ILLEGAL.matcher(text).replaceAll("\uFFFD"));
    xml.writeEndElement();
  }

  /**
   * Formats a length to a hundredth of a point, which is finer than print can show. No length on a
   * drawing is negative, so signs are not handled.
   */
  private static String number(double value) {
    long hundredths = Math.round(100 * value);
    long rest = hundredths % 100;
    return hundredths / 100 + (rest == 0 ? "" : (rest < 10 ? ".0" : ".") + rest);
  }
}
