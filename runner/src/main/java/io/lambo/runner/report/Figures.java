package io.lambo.runner.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lambo.runner.analysis.Csv;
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
final class Figures {
  static final String FOLDER = "figures";
  static final String NEWTON = "newton-errors";

  private final Typeface typeface = new Typeface();
  private final Folder folder;
  private final Scope scope;
  private final Map<String, Look> looks;

  private Figures(Folder folder, Scope scope, Map<String, Look> looks) throws IOException {
    this.folder = folder;
    this.scope = scope;
    this.looks = looks;
  }

  /** Writes them slice by slice, so that few are in memory at once. */
  static void write(Folder report, Scope scope, Map<String, Look> looks, Findings findings) {
    scope.slices().parallelStream()
        .forEach(
            slice -> {
              try {
                new Figures(report.child(FOLDER).child(slice.folder()), scope, looks)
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

  static byte[] csv(Consumer<Csv> rows) {
    StringWriter text = new StringWriter();
    rows.accept(new Csv(text));
    return text.toString().getBytes(UTF_8);
  }

  private void write(List<Profile> profiles, List<Box> boxes) throws IOException {
    Map<String, Sheet> sheets = new LinkedHashMap<>();
    for (Profile profile : profiles) {
      sheets.put(profile.file(), ProfileFigure.draw(profile, looks, scope, typeface));
      folder.write(profile.file() + ".csv", csv(profile::writeCsv));
    }
    if (!boxes.isEmpty()) {
      sheets.put(NEWTON, BoxFigure.draw(boxes, looks, typeface));
      folder.write(NEWTON + ".csv", csv(rows -> Box.writeCsv(boxes, rows)));
    }
    if (sheets.isEmpty()) {
      return;
    }
    Iterator<byte[]> pdfs = Pdf.of(List.copyOf(sheets.values()), typeface).iterator();
    for (Map.Entry<String, Sheet> each : sheets.entrySet()) {
      folder.write(each.getKey() + ".svg", Svg.of(each.getValue()).getBytes(UTF_8));
      folder.write(each.getKey() + ".pdf", pdfs.next());
    }
  }
}
