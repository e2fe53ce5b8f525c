package io.lambo.runner.problems;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.text.Words;
import io.lambo.solver.ProblemType;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Reads the names of types of problem, as a setting or a script gives them. */
public final class TypeNames {
  private static final List<ProblemType> ALL = List.of(ProblemType.values());

  private TypeNames() {}

  /** Returns the one type of this name, or every type for {@code all}. */
  public static List<ProblemType> parse(String name) {
    List<String> words = new ArrayList<>(ALL.stream().map(ProblemType::label).toList());
    words.add("all");
    int place = words.indexOf(name.toLowerCase(Locale.ROOT).replace('_', '-'));
    if (place < 0) {
      throw new BadInput(Words.unknown("type", name, words));
    }
    return place == ALL.size() ? ALL : List.of(ALL.get(place));
  }
}
