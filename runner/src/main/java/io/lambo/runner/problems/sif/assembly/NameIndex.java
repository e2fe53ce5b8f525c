package io.lambo.runner.problems.sif.assembly;

import io.lambo.runner.problems.sif.syntax.SifLimit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The variables, groups or elements, numbered as they first appear. */
final class NameIndex {
  private final String kind;
  private final LimitUsage budget;
  private final Map<String, Integer> numbers = new HashMap<>();
  private final List<String> names = new ArrayList<>();
  private int[] lines = new int[16];

  NameIndex(String kind, LimitUsage budget) {
    this.kind = kind;
    this.budget = budget;
  }

  /** Returns the number of a name, which may be new. */
  int declare(String name) {
    Integer known = numbers.get(name);
    if (known != null) {
      return known;
    }
    if (name.isEmpty()) {
      throw budget.fault("the name of the " + kind + " is missing");
    }
    budget.spend(SifLimit.NAMES, 1);
    if (size() == lines.length) {
      lines = Arrays.copyOf(lines, 2 * size());
    }
    lines[size()] = budget.line();
    numbers.put(name, size());
    names.add(name);
    return size() - 1;
  }

  /** Returns the number of a name that must have been declared. */
  int find(String name) {
    Integer known = numbers.get(name);
    if (known == null) {
      throw budget.fault("the " + kind + " '" + name + "' is not declared");
    }
    return known;
  }

  boolean has(String name) {
    return numbers.containsKey(name);
  }

  int size() {
    return names.size();
  }

  String describe(int number) {
    return "the " + kind + " " + names.get(number);
  }

  /** Returns the line that declared the name with this number. */
  int line(int number) {
    return lines[number];
  }
}
