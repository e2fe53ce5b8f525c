package io.lambo.runner.store;

import io.lambo.runner.store.parquet.Column;
import io.lambo.runner.system.files.Folder;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The kinds of part, by how their names begin. Runs that ended in error have parts of their own, so
 * that trying them again need not rewrite the others. Runs of earlier versions lie in a folder that
 * other tools do not read, and have two more columns.
 */
public enum PartKind {
  FINISHED("part-"),
  ERRORS("errors-"),
  EARLIER_FINISHED("earlier-part-"),
  EARLIER_ERRORS("earlier-errors-");

  /** The folder that has a folder for each table, with the runs of earlier versions. */
  public static final String EARLIER_FOLDER = "_versions";

  /** The columns after a table's own, in the parts of earlier versions. */
  static final List<Column> VERSION_COLUMNS = Column.all("solver_version INT, problem_version INT");

  /**
   * Matches a part's UUID. Names must match exactly, so that a copy such as "part-… (1).parquet" is
   * never taken for a part.
   */
  private static final Pattern ID =
      Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){4}\\p{XDigit}{8}");

  private final String prefix;

  PartKind(String prefix) {
    this.prefix = prefix;
  }

  /** Returns the kind of a part, and nothing for any other file. */
  public static Optional<PartKind> of(String file) {
    return original(file).filter(file::equals).map(PartKind::ofPart);
  }

  /** Returns the kind of a file that is known to be a part. */
  public static PartKind ofPart(String part) {
    return Stream.of(values()).filter(kind -> part.startsWith(kind.prefix)).findAny().orElseThrow();
  }

  /** Returns the part that a file is named after, be it the part itself or a copy. */
  static Optional<String> original(String file) {
    Matcher id = ID.matcher(file);
    return Stream.of(values())
        .filter(kind -> file.startsWith(kind.prefix))
        .filter(kind -> id.region(kind.prefix.length(), file.length()).lookingAt())
        .findAny()
        .map(kind -> kind.partName(id.group()));
  }

  /** Whether parts of this kind are in the tables, and not among the earlier versions. */
  public boolean isCurrent() {
    return this == FINISHED || this == ERRORS;
  }

  public boolean holdsErrors() {
    return this == ERRORS || this == EARLIER_ERRORS;
  }

  /**
   * Returns the kind of part that a run of this kind goes into, when its versions are current or
   * when they are not.
   */
  public PartKind moved(boolean current) {
    if (holdsErrors()) {
      return current ? ERRORS : EARLIER_ERRORS;
    }
    return current ? FINISHED : EARLIER_FINISHED;
  }

  /** Returns the folder in which parts of this kind keep their files of a table. */
  public Folder folder(Folder directory, Table table) {
    return (isCurrent() ? directory : directory.child(EARLIER_FOLDER)).child(table.label());
  }

  /** Returns the columns that a table's files have in parts of this kind. */
  public List<Column> columns(Table table) {
    return isCurrent()
        ? table.columns()
        : Stream.concat(table.columns().stream(), VERSION_COLUMNS.stream()).toList();
  }

  /** Returns the name that a part has in every table. The id is a UUID. */
  String partName(String id) {
    return prefix + id + ".parquet";
  }

  /** Returns the name of one of a part's files while it is staged. */
  String stagedName(Table table, String id) {
    return table.label() + "-" + partName(id);
  }
}
