package io.lambo.runner.imports.rows;

import io.lambo.runner.grid.RunKey;
import io.lambo.runner.imports.sheets.Sheet;
import java.util.Collection;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/**
 * Gives each solver and each problem one spelling, since two spellings would split its runs. A
 * spelling that the directory already has is preferred.
 */
public final class Spellings {
  private final Map<String, String> solvers = new HashMap<>();
  private final Map<String, String> problems = new HashMap<>();

  /** The problems by their names with hyphens for underscores, which perprof-py takes for equal. */
  private final Map<String, String> hyphenated = new HashMap<>();

  public Spellings(Collection<RunKey> stored) {
    stored.stream().map(RunKey::solver).distinct().forEach(this::solver);
    stored.stream()
        .map(RunKey::problem)
        .distinct()
        .forEach(
            name -> {
              problems.putIfAbsent(withoutFullStop(Sheet.clean(name)), name);
              hyphenated.putIfAbsent(name.replace('_', '-'), name);
            });
  }

  public String solver(String name) {
    return solvers.computeIfAbsent(
        withoutFullStop(Sheet.clean(name)).toLowerCase(Locale.ROOT), unused -> name);
  }

  /** Returns a problem's name in upper case. */
  String problem(String name, boolean underscoreIsHyphen) {
    String known =
        problems.computeIfAbsent(withoutFullStop(name.toUpperCase(Locale.ROOT)), plain -> plain);
    return underscoreIsHyphen
        ? hyphenated.computeIfAbsent(known.replace('_', '-'), unused -> known)
        : known;
  }

  private static String withoutFullStop(String name) {
    return name.length() > 1 && name.endsWith(".") ? name.substring(0, name.length() - 1) : name;
  }
}
