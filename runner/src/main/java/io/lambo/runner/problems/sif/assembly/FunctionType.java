package io.lambo.runner.problems.sif.assembly;

import io.lambo.runner.problems.sif.syntax.UnusableSif;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * An element type or a group type, as the data declare it. Its names are Fortran's, in upper case.
 *
 * @param internals the variables that its formulas use in place of the others, if any
 */
record FunctionType(
    String name,
    int line,
    List<String> variables,
    List<String> internals,
    List<String> parameters) {

  FunctionType(String name, int line) {
    this(name, line, new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
  }

  /**
   * Returns the variables that the type's formulas use: the internal variables if there are any,
   * and else the declared ones.
   */
  List<String> arguments() {
    return internals.isEmpty() ? variables : internals;
  }

  /**
   * Returns the position of a name in one of the type's lists, or throws a fault for the line
   * {@code at}.
   */
  int place(List<String> list, String typed, int at) {
    int place = list.indexOf(typed.toUpperCase(Locale.ROOT));
    if (place < 0) {
      throw UnusableSif.fault(
          at,
          "'"
              + typed
              + "' is not among the names that the type "
              + name
              + " takes here: "
              + String.join(", ", list.subList(0, Math.min(list.size(), 10))));
    }
    return place;
  }
}
