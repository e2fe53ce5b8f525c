package io.lambo.runner.problems.sif.assembly;

import io.lambo.runner.problems.sif.syntax.SifLimit;
import io.lambo.runner.problems.sif.syntax.UnusableSif;

/**
 * How much of each {@link SifLimit} the reading of one file has used, and the line that it has
 * reached.
 */
final class LimitUsage {
  private final long[] used = new long[SifLimit.values().length];
  private int line;
  private int entriesOfCard;

  void reach(int number) {
    line = number;
    entriesOfCard = 0;
  }

  @SuppressWarnings("EnumOrdinal")
  void spend(SifLimit limit, long count) {
    used[limit.ordinal()] += count;
    limit.check(used[limit.ordinal()], line);
  }

  /** Returns a number for the next entry, shared by all that come from that field of this card. */
  int nextOrigin() {
    return 4 * line + (entriesOfCard++ & 3);
  }

  int line() {
    return line;
  }

  UnusableSif fault(String detail) {
    return UnusableSif.fault(line, detail);
  }
}
