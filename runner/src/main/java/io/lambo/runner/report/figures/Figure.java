package io.lambo.runner.report.figures;

import io.lambo.runner.report.drawing.Chart;
import io.lambo.runner.text.Rows;
import java.util.function.Consumer;

/**
 * The description of a figure, from which all its files are made.
 *
 * @param name the name of the figure's files, without an extension
 * @param data writes the figure's numbers as CSV
 */
public record Figure(String name, Chart chart, Consumer<Rows> data) {

  /** Returns its title and its notes as one text. */
  String caption() {
    return (chart.title() + ". " + String.join(" ", chart.notes())).strip();
  }
}
