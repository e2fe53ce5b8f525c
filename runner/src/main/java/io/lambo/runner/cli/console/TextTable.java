package io.lambo.runner.cli.console;

import io.lambo.runner.text.Words;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Prints rows in aligned columns as they arrive. The first thousand rows set the widths, and
 * numbers align right.
 */
public final class TextTable {
  private static final int SIZING_ROWS = 1000;

  private final List<String> header;
  private final PrintWriter out;
  private final int[] widths;
  private final boolean[] numeric;
  private final List<List<String>> waiting = new ArrayList<>();
  private boolean started;

  /** A number that is already formatted. */
  public record Figure(String text) {
    @Override
    public String toString() {
      return text;
    }
  }

  public TextTable(List<String> header, PrintWriter out) {
    this.header = header.stream().map(Words::printable).toList();
    this.out = out;
    widths = this.header.stream().mapToInt(String::length).toArray();
    numeric = new boolean[widths.length];
  }

  public void row(List<? extends @Nullable Object> values) {
    List<String> cells = new ArrayList<>();
    for (int i = 0; i < widths.length; i++) {
      Object value = values.get(i);
      cells.add(value == null ? "NULL" : Words.printable(value.toString()));
      if (!started) {
        widths[i] = Math.max(widths[i], cells.get(i).length());
        numeric[i] |= value instanceof Number || value instanceof Figure;
      }
    }
    waiting.add(cells);
    if (waiting.size() == SIZING_ROWS) {
      flush();
    }
  }

  public void flush() {
    if (!started) {
      started = true;
      print(header);
      print(Arrays.stream(widths).mapToObj("-"::repeat).toList());
    }
    waiting.forEach(this::print);
    waiting.clear();
    out.flush();
  }

  private void print(List<String> cells) {
    StringJoiner line = new StringJoiner("  ");
    for (int i = 0; i < widths.length; i++) {
      String padding = " ".repeat(Math.max(0, widths[i] - cells.get(i).length()));
      line.add(numeric[i] ? padding + cells.get(i) : cells.get(i) + padding);
    }
    out.print(line.toString().stripTrailing() + System.lineSeparator());
  }
}
