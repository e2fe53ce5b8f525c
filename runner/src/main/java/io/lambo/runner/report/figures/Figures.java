package io.lambo.runner.report.figures;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lambo.runner.files.Folder;
import io.lambo.runner.report.drawing.Latex;
import io.lambo.runner.report.drawing.Pdf;
import io.lambo.runner.report.drawing.Svg;
import io.lambo.runner.report.drawing.Typeface;
import io.lambo.runner.report.findings.Convergence;
import io.lambo.runner.report.findings.Findings;
import io.lambo.runner.report.findings.MetricCurves;
import io.lambo.runner.report.findings.Profile;
import io.lambo.runner.report.ranking.Comparison;
import io.lambo.runner.report.scope.Scope;
import io.lambo.runner.report.scope.Slice;
import io.lambo.runner.report.scope.SolverStyle;
import io.lambo.runner.report.scope.Wording;
import io.lambo.runner.text.Csv;
import io.lambo.runner.threads.Threads;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;

/** Writes each figure as SVG, PDF, pgfplots and CSV. */
public final class Figures {
  /** Where they go in a report. */
  public static final String FOLDER = "figures";

  private final Folder folder;
  private final Scope scope;
  private final Map<String, SolverStyle> styles;

  /** Takes the report's folder. */
  public Figures(Folder report, Scope scope, Map<String, SolverStyle> styles) {
    folder = report.child(FOLDER);
    this.scope = scope;
    this.styles = styles;
  }

  /** Writes those of the scores slice by slice, so that few are in memory at once. */
  public void write(Findings findings, List<Comparison> pair) throws IOException {
    Threads.onEachCore(
        scope.slices(),
        slice -> write(slice.folder(), typeface -> draw(slice, findings, pair, typeface)));
  }

  /** Writes the convergence figures that were asked for. */
  public void write(Convergence convergence) throws IOException {
    Threads.onEachCore(
        scope.options().convergence(),
        problem ->
            write(
                "convergence",
                typeface ->
                    convergence.instances().stream()
                        .filter(each -> each.problem().equals(problem))
                        .flatMap(
                            each -> ConvergenceFigure.of(each, styles, scope, typeface).stream())
                        .toList()));
  }

  /** Writes a metric's figure for each instance that has it. */
  public void write(MetricCurves metric) throws IOException {
    if (metric.instances().isEmpty()) {
      return;
    }
    write(
        MetricFigure.folder(metric),
        typeface ->
            metric.instances().entrySet().stream()
                .map(
                    each ->
                        Figure.of(
                            Wording.fileName(each.getKey()),
                            MetricFigure.chart(
                                metric.name(), each.getKey(), each.getValue(), styles),
                            csv -> MetricFigure.writeCsv(each.getValue(), csv),
                            scope,
                            typeface))
                .toList());
  }

  /** Returns rows as the bytes of a CSV file. */
  public static byte[] csv(Consumer<Csv> rows) {
    StringWriter text = new StringWriter();
    rows.accept(new Csv(text));
    return text.toString().getBytes(UTF_8);
  }

  private List<Figure> draw(
      Slice slice, Findings findings, List<Comparison> pair, Typeface typeface) {
    List<Figure> figures = new ArrayList<>();
    for (Profile profile : findings.profiles()) {
      if (profile.slice().equals(slice)) {
        figures.add(
            Figure.of(
                profile.file(),
                ProfileFigure.chart(profile, styles, scope),
                profile::writeCsv,
                scope,
                typeface));
      }
    }
    if (slice.form() == null) {
      for (Comparison each : pair) {
        figures.add(
            Figure.of(
                LogRatioFigure.name(each),
                LogRatioFigure.chart(each, styles, scope),
                csv -> LogRatioFigure.writeCsv(each, csv),
                scope,
                typeface));
      }
      if (!findings.boxes().isEmpty()) {
        figures.add(BoxFigure.of(findings.boxes(), styles, scope.options().bare(), typeface));
      }
    }
    return figures;
  }

  private void write(String name, Function<Typeface, List<Figure>> draw) throws IOException {
    Typeface typeface = new Typeface();
    List<Figure> figures = draw.apply(typeface);
    List<byte[]> pdfs =
        figures.isEmpty()
            ? List.of()
            : Pdf.of(figures.stream().map(Figure::drawing).toList(), typeface);
    Map<String, byte[]> files = new TreeMap<>();
    for (int i = 0; i < figures.size(); i++) {
      Figure figure = figures.get(i);
      files.put(figure.name() + ".csv", csv(figure.data()));
      files.put(figure.name() + ".svg", Svg.of(figure.drawing()).getBytes(UTF_8));
      files.put(figure.name() + ".tex", figure.pgfplots().getBytes(UTF_8));
      files.put(figure.name() + ".pdf", pdfs.get(i));
      if (scope.options().bare()) {
        files.put(figure.name() + "-caption.txt", (figure.caption() + "\n").getBytes(UTF_8));
        files.put(
            figure.name() + "-caption.tex",
            (Latex.escape(figure.caption()) + "%\n").getBytes(UTF_8));
      }
    }
    folder.child(name).write(files);
  }
}
