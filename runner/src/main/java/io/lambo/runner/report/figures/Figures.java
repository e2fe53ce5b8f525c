package io.lambo.runner.report.figures;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lambo.runner.report.drawing.Chart;
import io.lambo.runner.report.drawing.ChartLayout;
import io.lambo.runner.report.drawing.Drawing;
import io.lambo.runner.report.drawing.Latex;
import io.lambo.runner.report.drawing.Pdf;
import io.lambo.runner.report.drawing.Pgfplots;
import io.lambo.runner.report.drawing.Svg;
import io.lambo.runner.report.drawing.Typeface;
import io.lambo.runner.report.findings.Convergence;
import io.lambo.runner.report.findings.Findings;
import io.lambo.runner.report.findings.MetricCurves;
import io.lambo.runner.report.ranking.Comparison;
import io.lambo.runner.report.scope.Scope;
import io.lambo.runner.report.scope.Slice;
import io.lambo.runner.report.scope.SolverStyle;
import io.lambo.runner.system.files.Folder;
import io.lambo.runner.system.threads.Threads;
import io.lambo.runner.text.Csv;
import io.lambo.runner.text.Rows;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Writes each figure as SVG, PDF, pgfplots and CSV. */
public final class Figures {
  /** The subfolder of a report that holds the figures. */
  public static final String FOLDER = "figures";

  private final Folder folder;
  private final Scope scope;
  private final Map<String, SolverStyle> styles;

  /**
   * Creates a writer for the figures of one report.
   *
   * @param report the report's folder, which gets the subfolder {@link #FOLDER}
   */
  public Figures(Folder report, Scope scope, Map<String, SolverStyle> styles) {
    folder = report.child(FOLDER);
    this.scope = scope;
    this.styles = styles;
  }

  /**
   * Writes the profiles, log-ratio figures and box plot. It works slice by slice, so that few
   * figures are in memory at once.
   */
  public void write(Findings findings, List<Comparison> pair) throws IOException {
    Threads.onEachCore(scope.slices(), slice -> write(slice.folder(), of(slice, findings, pair)));
  }

  /** Writes the convergence figures that were asked for. */
  public void write(Convergence convergence) throws IOException {
    Threads.onEachCore(
        scope.options().convergence(),
        problem ->
            write(
                "convergence",
                convergence.instances().stream()
                    .filter(each -> each.key().problem().equals(problem))
                    .flatMap(
                        each ->
                            convergence.costs().stream()
                                .map(
                                    cost ->
                                        new ConvergenceFigure(
                                            each, convergence.costs(), cost, styles, scope)))
                    .flatMap(each -> each.all().stream())
                    .toList()));
  }

  /** Writes a metric's figure for each instance that has it. */
  public void write(MetricCurves metric) throws IOException {
    if (!metric.instances().isEmpty()) {
      write(MetricFigure.folder(metric), MetricFigure.of(metric, styles));
    }
  }

  /** Returns rows as the bytes of a CSV file, with the names that the user has given to solvers. */
  public byte[] csv(Consumer<Rows> rows) {
    StringWriter text = new StringWriter();
    rows.accept(new RenamedRows(new Csv(text), scope.options().renamed()));
    return text.toString().getBytes(UTF_8);
  }

  /** Lists the figures of one form, or of all forms together. Add a new kind of figure here. */
  private List<Figure> of(Slice slice, Findings findings, List<Comparison> pair) {
    List<Figure> figures = new ArrayList<>();
    findings.profiles().stream()
        .filter(profile -> profile.slice().equals(slice))
        .forEach(profile -> figures.add(ProfileFigure.of(profile, styles, scope)));
    if (slice.form() == null) {
      pair.forEach(each -> figures.add(LogRatioFigure.of(each, styles, scope)));
    }
    figures.addAll(BoxFigure.of(findings.boxes(slice), styles));
    return figures;
  }

  /** Writes figures into a subfolder. */
  public void write(String name, List<Figure> figures) throws IOException {
    Typeface typeface = new Typeface();
    List<Chart> charts =
        figures.stream()
            .map(Figure::chart)
            .map(chart -> scope.options().bare() ? chart.bare() : chart)
            .toList();
    List<Drawing> drawings =
        charts.stream().map(chart -> ChartLayout.draw(chart, typeface)).toList();
    List<byte[]> pdfs = figures.isEmpty() ? List.of() : Pdf.of(drawings, typeface);
    Map<String, byte[]> files = new TreeMap<>();
    for (int i = 0; i < figures.size(); i++) {
      Figure figure = figures.get(i);
      files.put(figure.name() + ".csv", csv(figure.data()));
      files.put(figure.name() + ".svg", Svg.of(drawings.get(i)).getBytes(UTF_8));
      files.put(figure.name() + ".tex", Pgfplots.of(charts.get(i)).getBytes(UTF_8));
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
