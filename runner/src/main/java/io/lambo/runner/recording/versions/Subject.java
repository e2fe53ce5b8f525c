package io.lambo.runner.recording.versions;

import io.lambo.runner.grid.Grid;
import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.runner.text.Words;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** A solver or a problem, by its name in the tables. Each has versions of its own. */
public record Subject(Kind kind, String name) implements Comparable<Subject>, Serializable {
  private static final Comparator<Subject> ORDER =
      Comparator.comparing(Subject::kind).thenComparing(Subject::name);

  /** What has versions. */
  public enum Kind {
    SOLVER,
    PROBLEM;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public static Subject solver(String name) {
    return new Subject(Kind.SOLVER, name);
  }

  public static Subject problem(String name) {
    return new Subject(Kind.PROBLEM, name);
  }

  /** Returns the solvers and then the problems of a grid. */
  public static List<Subject> of(Grid grid) {
    return Stream.concat(
            grid.solvers().stream().map(Subject::solver),
            grid.sizes().keySet().stream().map(Subject::problem))
        .toList();
  }

  /** Reads what {@link #toString} gives. Jackson calls this for the keys of the manifest. */
  public static Subject valueOf(String text) {
    String[] words = text.split(" ", 2);
    return new Subject(Kind.valueOf(words[0].toUpperCase(Locale.ROOT)), words[1]);
  }

  public boolean isSolver() {
    return kind == Kind.SOLVER;
  }

  /** Returns this subject without its options. Subjects with the same stem share their code. */
  public Subject stem() {
    return new Subject(kind, Words.stem(name));
  }

  /** Returns this subject's entry in a catalog. A problem from a SIF file has none. */
  public Optional<? extends Catalog.Entry<?>> entryIn(Catalog catalog) {
    return isSolver() ? catalog.solverEntry(Words.stem(name)) : catalog.problemEntry(name);
  }

  @Override
  public int compareTo(Subject other) {
    return ORDER.compare(this, other);
  }

  @Override
  public String toString() {
    return kind.label() + " " + name;
  }
}
