package io.lambo.runner.imports.rows;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.imports.sheets.ColumnChoice;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The flags that say how to read the files of an import.
 *
 * @param solver the name for files with no solver column, or empty
 * @param cost what the numbers of a wide table or a perprof-py file are
 * @param prefix put before each problem's name
 * @param ownStarts whether each solver draws its own first point, even if that is iteration 0
 */
public record ImportOptions(
    String solver,
    ImportCost cost,
    String prefix,
    ColumnChoice columns,
    SuccessOptions success,
    Rows rows,
    Sense sense,
    Missing missing,
    boolean ownStarts) {
  /** The options when the user gives no flag. */
  public static final ImportOptions NONE =
      new ImportOptions(
          "",
          ImportCost.SECONDS,
          "",
          ColumnChoice.NONE,
          SuccessOptions.NONE,
          Rows.UNSAID,
          Sense.UNSAID,
          Missing.UNSAID,
          false);

  /** What the rows with one problem and one solver are, where no column numbers them. */
  public enum Rows {
    UNSAID,
    TRACE,
    REPEATS
  }

  /** Whether values are minimised, in a file with no column that says so. */
  public enum Sense {
    UNSAID,
    MIN,
    MAX
  }

  /** What it means that a solver has no row for an instance. */
  public enum Missing {
    UNSAID,
    FAILED,
    SKIPPED
  }

  /** Reads the value of a flag that answers a question. The first choice stands for no answer. */
  public static <T extends Enum<T>> T answer(String flag, @Nullable String text, T[] choices) {
    List<String> words =
        Stream.of(choices).skip(1).map(each -> each.name().toLowerCase(Locale.ROOT)).toList();
    int place = text == null ? 0 : 1 + words.indexOf(text.strip().toLowerCase(Locale.ROOT));
    if (text != null && place == 0) {
      throw new BadInput(
          flag + ": expected " + String.join(" or ", words) + ", not '" + text + "'");
    }
    return choices[place];
  }
}
