package io.lambo.runner.problems.logistic;

import io.lambo.runner.errors.BadInput;
import io.lambo.solver.arrays.CsrMatrix;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.Arrays;
import java.util.StringTokenizer;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;

/** Reads lines such as {@code -1 3:0.5 7:1}, each a label and the features that are not 0. */
final class LibsvmReader {
  /** The most features and the most entries. Each entry takes 12 bytes, and twice that to read. */
  private static final int MOST_FEATURES = 10_000_000;

  static final int MOST_ENTRIES = 500_000_000;

  private static final int SHOWN = 30;

  private final IntStream.Builder starts = IntStream.builder().add(0);
  private final IntStream.Builder columns = IntStream.builder();
  private final DoubleStream.Builder values = DoubleStream.builder();
  private final DoubleStream.Builder labels = DoubleStream.builder();
  private final TreeSet<Double> classes = new TreeSet<>();
  private int entries;
  private int lastColumn = -1;

  /** LIBSVM counts the features from 1, and scikit-learn writes them from 0. */
  private int firstColumn = 1;

  private LibsvmReader() {}

  /**
   * Returns the rows, each with its sign turned if it has the lower of the two labels.
   *
   * @throws BadInput with the number of a damaged line
   */
  static CsrMatrix read(String name, BufferedReader text) throws IOException {
    LibsvmReader reader = new LibsvmReader();
    long number = 1;
    for (String line = text.readLine(); line != null; line = text.readLine(), number++) {
      try {
        reader.add(new StringTokenizer(StringUtils.substringBefore(line, '#')));
      } catch (BadInput e) {
        throw new BadInput(name + ", line " + number + ": " + e.getMessage(), e);
      }
    }
    return BadInput.at(name, reader::matrix);
  }

  private void add(StringTokenizer words) {
    if (!words.hasMoreTokens()) {
      return;
    }
    addLabel(words.nextToken());
    long[] order = new long[words.countTokens()];
    double[] given = new double[order.length];
    int count = 0;
    while (words.hasMoreTokens()) {
      String word = words.nextToken();
      int colon = word.indexOf(':');
      if (!word.startsWith("qid:")) {
        int column = colon < 0 ? -1 : NumberUtils.toInt(word.substring(0, colon), -1);
        given[count] = number(word.substring(colon + 1));
        if (column < 0 || column > MOST_FEATURES || Double.isNaN(given[count])) {
          throw expected("a feature from 1 to 10,000,000 and its value, as in 3:0.5", word);
        }
        order[count] = (long) column << Integer.SIZE | count++;
      }
    }
    Arrays.sort(order, 0, count);
    addRow(order, given, count);
  }

  /** Adds a row. Each entry of the order has a column above the place of its value. */
  private void addRow(long[] order, double[] given, int count) {
    if (count > MOST_ENTRIES - entries) {
      throw new BadInput("a file may have at most 500 million entries");
    }
    int previous = -1;
    for (int k = 0; k < count; k++) {
      int column = (int) (order[k] >> Integer.SIZE);
      if (column == previous) {
        throw new BadInput("the feature " + column + " is given twice");
      }
      previous = column;
      firstColumn = Math.min(firstColumn, column);
      lastColumn = Math.max(lastColumn, column);
      columns.add(column);
      values.add(given[(int) order[k]]);
    }
    entries += count;
    starts.add(entries);
  }

  private void addLabel(String word) {
    double label = number(word) + 0.0;
    if (Double.isNaN(label)) {
      throw expected("a label, such as 1 or -1", word);
    } else if (classes.add(label) && classes.size() > 2) {
      throw new BadInput("the label " + word + " is a third one, and the regression takes two");
    }
    labels.add(label);
  }

  private CsrMatrix matrix() {
    if (classes.size() < 2 || entries == 0) {
      throw new BadInput(
          classes.isEmpty()
              ? "it has no samples"
              : entries == 0 ? "it has no features" : "all its samples have the same label");
    }
    int[] rows = starts.build().toArray();
    int[] places = columns.build().toArray();
    Arrays.setAll(places, k -> places[k] - firstColumn);
    double[] signed = values.build().toArray();
    double[] ofRows = labels.build().toArray();
    for (int i = 0; i < ofRows.length; i++) {
      double sign = ofRows[i] == classes.last() ? 1 : -1;
      for (int k = rows[i]; k < rows[i + 1]; k++) {
        signed[k] *= sign;
      }
    }
    return new CsrMatrix(lastColumn + 1 - firstColumn, rows, places, signed);
  }

  /** Returns a finite decimal number, or else NaN. Java alone would also read 1f and 0x1p3. */
  private static double number(String word) {
    double number =
        StringUtils.containsOnly(word, "0123456789+-.eE")
            ? NumberUtils.toDouble(word, Double.NaN)
            : Double.NaN;
    return Double.isFinite(number) ? number : Double.NaN;
  }

  private static BadInput expected(String what, String word) {
    return new BadInput("expected " + what + ", not '" + StringUtils.abbreviate(word, SHOWN) + "'");
  }
}
