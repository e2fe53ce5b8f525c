package io.lambo.runner.imports.sheets;

import java.io.Closeable;
import java.io.IOException;
import java.text.Normalizer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Headings and rows of text, from a file of any supported format. */
public interface Sheet extends Closeable {
  /** Stands for a cell that is neither text nor a number, such as a list or a date. */
  String UNREADABLE = "\0";

  List<String> headings();

  /** Returns the next row, with a cell for each heading, or null at the end. */
  @Nullable List<String> next() throws IOException;

  /** Returns the line, or for Parquet the row, last read. It counts from 1. */
  long position();

  /** Returns "line" or "row". */
  String unit();

  /** Whether the format suggests that 1.234 has a decimal point. */
  boolean favoursPoint();

  /**
   * Whether the sheet's numbers were stored as numbers, and so have a decimal point for certain.
   */
  default boolean isTyped() {
    return false;
  }

  /** Returns what the format or the file's header says about how to read the rows. */
  default Conventions conventions() {
    return Conventions.PLAIN;
  }

  /** Cleans a whole line, which may hold the character with which DOS ended a file. */
  static String cleanLine(String line) {
    return clean(line.replace('\u001A', ' '));
  }

  /**
   * Drops the spaces, visible or not, that editors leave around a cell, and undoes what keyboards
   * and systems vary: full-width letters and digits, and accents stored apart from their letters.
   */
  static String clean(String cell) {
    if (cell.chars().allMatch(letter -> letter < 0x80)) {
      return cell.strip();
    }
    StringBuilder narrow = new StringBuilder();
    cell.chars()
        .forEach(
            letter ->
                narrow.append(
                    (char) (letter >= '！' && letter <= '～' ? letter - '！' + '!' : letter)));
    return Normalizer.normalize(narrow, Normalizer.Form.NFC)
        .replace('\u00A0', ' ')
        .replace('\u202F', ' ')
        .replace("\uFEFF", "")
        .replace("\u200B", "")
        .strip();
  }
}
