package io.lambo.runner.report.figures;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lambo.runner.analysis.Csv;
import io.lambo.runner.report.drawing.Drawing;
import io.lambo.runner.report.drawing.Pdf;
import io.lambo.runner.report.drawing.Svg;
import io.lambo.runner.report.drawing.Typeface;
import io.lambo.runner.report.findings.Box;
import io.lambo.runner.report.findings.Findings;
import io.lambo.runner.report.findings.Profile;
import io.lambo.runner.report.findings.Scope;
import io.lambo.runner.report.findings.SolverStyle;
import io.lambo.runner.store.Folder;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Writes each profile and the box plot as SVG, PDF and CSV. */
public final class Figures {
  public static final String FOLDER = "figures";
  static final String NEWTON = "newton-errors";

  private final Typeface typeface = new Typeface();
  private final Folder folder;
  private final Scope scope;
  private final Map<String, SolverStyle> styles;

  private Figures(Folder folder, Scope scope, Map<String, SolverStyle> styles) throws IOException {
    this.folder = folder;
    this.scope = scope;
    this.styles = styles;
  }

  /** Writes them slice by slice, so that few are in memory at once. */
  public static void write(
      Folder report, Scope scope, Map<String, SolverStyle> styles, Findings findings) {
    scope.slices().parallelStream()
        .forEach(
            slice -> {
              try {
                new Figures(report.child(FOLDER).child(slice.folder()), scope, styles)
                    .write(
                        findings.profiles().stream()
                            .filter(profile -> profile.slice().equals(slice))
                            .toList(),
                        slice.form() == null ? findings.boxes() : List.of());
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            });
  }

  public static byte[] csv(Consumer<Csv> rows) {
    StringWriter text = new StringWriter();
    rows.accept(new Csv(text));
    return text.toString().getBytes(UTF_8);
  }

  private void write(List<Profile> profiles, List<Box> boxes) throws IOException {
    Map<String, Drawing> drawings = new LinkedHashMap<>();
    for (Profile profile : profiles) {
      drawings.put(profile.file(), ProfileFigure.draw(profile, styles, scope, typeface));
      folder.write(profile.file() + ".csv", csv(profile::writeCsv));
    }
    if (!boxes.isEmpty()) {
      drawings.put(NEWTON, BoxFigure.draw(boxes, styles, typeface));
      folder.write(NEWTON + ".csv", csv(rows -> Box.writeCsv(boxes, rows)));
    }
    if (drawings.isEmpty()) {
      return;
    }
    Iterator<byte[]> pdfs = Pdf.of(List.copyOf(drawings.values()), typeface).iterator();
    for (Map.Entry<String, Drawing> each : drawings.entrySet()) {
      folder.write(each.getKey() + ".svg", Svg.of(each.getValue()).getBytes(UTF_8));
      folder.write(each.getKey() + ".pdf", pdfs.next());
    }
  }
}
