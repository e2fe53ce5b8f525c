package io.lambo.runner.grid.settings;

import io.lambo.runner.grid.Sweep;
import io.lambo.runner.problems.bbob.BbobProblem;
import io.lambo.runner.problems.bbob.Suite;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Expands the names of BBOB's suites and functions into those of their instances. */
final class BbobNames {
  private static final Pattern ITEM =
      Pattern.compile("(?i)\\s*(bbob(?:-largescale)?)(/[^:]*?)?\\s*(:.*)?");

  private BbobNames() {}

  /** Whether an item of the setting {@code problems} names a suite, or one of its functions. */
  static boolean matches(String item) {
    return ITEM.matcher(item).matches();
  }

  /**
   * Returns a sweep for each function that an item names. By default it is over COCO's instances.
   */
  static List<String> sweeps(String item) {
    Matcher parts = ITEM.matcher(item);
    if (!parts.matches()) {
      return List.of();
    }
    Suite suite =
        parts.group(1).equalsIgnoreCase(Suite.BBOB.label()) ? Suite.BBOB : Suite.LARGESCALE;
    String options =
        parts.group(3) == null
            ? ":"
                + BbobProblem.INSTANCE
                + "="
                + suite.instances().stream().map(String::valueOf).collect(Collectors.joining("|"))
            : Sweep.withoutRanges(parts.group(3));
    return parts.group(2) == null
        ? BbobProblem.all(suite).stream().map(function -> function.name() + options).toList()
        : List.of(suite.label() + parts.group(2) + options);
  }
}
