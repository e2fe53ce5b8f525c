package io.lambo.runner.report.drawing;

import io.lambo.runner.report.scope.SolverStyle;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Collectors;

/** Writes a chart as pgfplots code, so that it uses the fonts of the document that includes it. */
public final class Pgfplots {
  /** The opening lines of every pgfplots file. */
  private static final String BEGIN =
      "% Needs \\usepackage{pgfplots} and \\pgfplotsset{compat=1.16}.\n\\begin{tikzpicture}\n";

  /** About so many characters of a legend's entry fit half the width of a page. */
  private static final int HALF_LINE = 24;

  private Pgfplots() {}

  /** Returns a tikzpicture. */
  public static String of(Chart chart) {
    StringBuilder out = new StringBuilder(BEGIN);
    int longest = chart.series().stream().mapToInt(each -> each.entry().length()).max().orElse(0);
    out.append(
"""
\\begin{axis}[name=plot, width=0.96\\linewidth, height=0.72\\linewidth, axis lines*=left,
  grid=major, grid style={black!10}, enlargelimits=0.015, legend cell align=left,
  legend style={draw=none, font=\\scriptsize, at={(0.5,0)}, anchor=north, yshift=-3em,
    /tikz/every even column/.append style={column sep=1em}},
  tick label style={font=\\footnotesize}, label style={font=\\small},\
""");
    out.append(" legend columns=")
        .append(longest <= 5 ? 3 : longest <= HALF_LINE ? 2 : 1)
        .append(',');
    if (chart.hasRowsOfSolvers()) {
      out.append(" width=0.7\\linewidth, y=13pt,");
    }
    out.append(heading(chart.title()))
        .append(axis("x", chart.x()))
        .append(axis("y", chart.y()))
        .append("]\n");
    for (Chart.Series series : chart.bottomUp()) {
      if (!series.band().isEmpty()) {
        out.append("\\addplot[forget plot, draw=none, fill opacity=0.15, fill=")
            .append(colour(series.style()))
            .append("] ")
            .append(coordinates(series.band()));
      }
    }
    chart
        .bottomUp()
        .forEach(
            series ->
                out.append("\\addplot[forget plot, ")
                    .append(line(series.style()))
                    .append("] ")
                    .append(coordinates(series.line())));
    for (Chart.Series series :
        chart.hasRowsOfSolvers() ? List.<Chart.Series>of() : chart.series()) {
      out.append("\\addlegendimage{")
          .append(line(series.style()))
          .append("}\\addlegendentry{{")
          .append(entry(series))
          .append("}}\n");
    }
    return out.append(end(chart.notes())).toString();
  }

  /** Returns an entry of the legend, which names all the solvers that share its curve. */
  private static String entry(Chart.Series series) {
    String text =
        series.solvers().size() == 1 ? Latex.solver(series.style()) : Latex.escape(series.entry());
    return series.entry().length() <= 2 * HALF_LINE
        ? text
        : "\\parbox[t]{0.75\\linewidth}{\\raggedright " + text + "}";
  }

  /** Returns the option for a title, or nothing. */
  private static String heading(String title) {
    return title.isEmpty()
        ? ""
        : " title style={font=\\small, align=center, text width=0.8\\linewidth}, title={"
            + prose(title)
            + "},";
  }

  /** Returns the options of an axis. */
  private static String axis(String name, Chart.Axis axis) {
    return "\n  "
        + name
        + "label={"
        + prose(axis.title())
        + "}, "
        + name
        + "min="
        + number(axis.from())
        + ", "
        + name
        + "max="
        + number(axis.to())
        + ",\n  "
        + name
        + "tick={"
        + axis.ticks().stream().map(tick -> number(tick.at())).collect(Collectors.joining(","))
        + "}, "
        + name
        + "ticklabels={"
        + axis.ticks().stream().map(Pgfplots::label).collect(Collectors.joining(","))
        + "},";
  }

  private static String label(Chart.Tick tick) {
    SolverStyle solver = tick.solver();
    if (solver != null) {
      return "{" + Latex.solver(solver) + "}";
    }
    String number = tick.text().replace('−', '-').replace("∞", "\\infty").replace(",", "{,}");
    return "{$" + number + (tick.exponent() == null ? "" : "^{" + tick.exponent() + "}") + "$}";
  }

  /** Ends the axis named plot, and the picture, with small print below. */
  private static String end(List<String> notes) {
    String print =
        notes.isEmpty()
            ? ""
            : "\\n"
                + "ode[anchor=north west, text width=0.85\\linewidth, font=\\scriptsize,"
                + " text=black!65]\n"
                + "  at (plot.outer south west) {"
                + prose(String.join(" ", notes))
                + "};\n";
    return "\\end{axis}\n" + print + "\\end{tikzpicture}%\n";
  }

  /** Returns a solver's colour in the syntax of xcolor. */
  private static String colour(SolverStyle style) {
    int packed = Integer.parseInt(style.colour().substring(1), 16);
    return "{rgb,255:red,"
        + (packed >> 16)
        + ";green,"
        + (packed >> 8 & 255)
        + ";blue,"
        + (packed & 255)
        + "}";
  }

  /** Formats a number to four decimals, which is finer than print can show. */
  private static String number(double value) {
    return BigDecimal.valueOf(Math.round(1e4 * value), 4).stripTrailingZeros().toPlainString();
  }

  /** Escapes text for LaTeX, and sets f, f_best, f_start and tolerances as mathematics. */
  private static String prose(String text) {
    return Latex.escape(text)
        .replaceAll("\\bf\\\\_(best|start)\\b", "\\$f_{\\\\mathrm{$1}}\\$")
        .replace("(f $-$", "($f$ $-$")
        .replaceAll("(tau\\$ = )1e(-\\d+)", "$1\\$10^{$2}\\$");
  }

  private static String line(SolverStyle style) {
    double width = 0.8 * ChartLayout.LINE * style.weight();
    StringBuilder dashes = new StringBuilder();
    for (int i = 0; i < style.dashes().size(); i++) {
      dashes
          .append(i % 2 == 0 ? " on " : " off ")
          .append(number(width * style.dashes().get(i)))
          .append("pt");
    }
    return "no markers, color="
        + colour(style)
        + ", line width="
        + number(width)
        + "pt"
        + (dashes.isEmpty() ? "" : ", dash pattern=" + dashes.substring(1));
  }

  private static String coordinates(List<Drawing.Point> points) {
    StringBuilder out = new StringBuilder("coordinates {");
    for (int i = 0; i < points.size(); i++) {
      out.append(i % 8 == 0 ? "\n(" : " (")
          .append(number(points.get(i).x()))
          .append(',')
          .append(number(points.get(i).y()))
          .append(')');
    }
    return out.append("};\n").toString();
  }
}
