package io.lambo.runner.imports.formats;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Headings and rows of text, from a file of any supported format. */
public interface Sheet extends Closeable {

  List<String> headings();

  /** Returns the next row, with a cell for each heading, or null at the end. */
  @Nullable List<String> next() throws IOException;

  /** Returns the line, or for Parquet the row, last read. It counts from 1. */
  long position();

  /** Returns "line" or "row". */
  String unit();

  /** Whether the format suggests that 1.234 has a decimal point. */
  boolean favoursPoint();

  /** Returns the solver that the file names as a whole, or "". */
  default String solver() {
    return "";
  }

  /** Returns the status words that the file says mean solved, if it says. */
  default List<String> success() {
    return List.of();
  }

  /** Drops the spaces, visible or not, that editors leave around a cell. */
  static String clean(String cell) {
    return cell.replace('\u00A0', ' ')
        .replace('\u202F', ' ')
        .replace("\uFEFF", "")
        .replace("\u200B", "")
        .strip();
  }
}
