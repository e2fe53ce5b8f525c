package io.lambo.runner.report.figures;

import io.lambo.runner.report.drawing.Chart;
import io.lambo.runner.text.Csv;
import java.util.function.Consumer;

/**
 * The one description of a figure, from which all its files are made.
 *
 * @param name that of its files, without the ending
 * @param data writes the numbers behind it
 */
record Figure(String name, Chart chart, Consumer<Csv> data) {

  /** Returns its title and its notes as one text. */
  String caption() {
    return (chart.title() + ". " + String.join(" ", chart.notes())).strip();
  }
}
