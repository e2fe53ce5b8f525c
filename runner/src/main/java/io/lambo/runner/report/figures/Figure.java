package io.lambo.runner.report.figures;

import io.lambo.runner.report.drawing.Chart;
import io.lambo.runner.report.drawing.ChartLayout;
import io.lambo.runner.report.drawing.Drawing;
import io.lambo.runner.report.drawing.Pgfplots;
import io.lambo.runner.report.drawing.Typeface;
import io.lambo.runner.report.scope.Scope;
import io.lambo.runner.text.Csv;
import java.util.function.Consumer;

/**
 * One figure in every format but PDF, which is made for many at once.
 *
 * @param name that of its files, without the ending
 * @param caption its title and caveats
 */
record Figure(String name, Drawing drawing, String pgfplots, Consumer<Csv> data, String caption) {
  static Figure of(String name, Chart chart, Consumer<Csv> data, Scope scope, Typeface typeface) {
    Chart shown = scope.options().bare() ? chart.bare() : chart;
    return new Figure(
        name,
        ChartLayout.draw(shown, typeface),
        Pgfplots.of(shown),
        data,
        (chart.title() + ". " + String.join(" ", chart.notes())).strip());
  }
}
