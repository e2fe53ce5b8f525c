package io.lambo.runner.sif;

/** What one reading has used of each limit, and the line that it has reached. */
final class Budget {
  private final long[] used = new long[Limit.values().length];
  private int line;
  private int entriesOfCard;

  void reach(int number) {
    line = number;
    entriesOfCard = 0;
  }

  @SuppressWarnings("EnumOrdinal")
  void spend(Limit limit, long count) {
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

  Unusable fault(String detail) {
    return Unusable.fault(line, detail);
  }
}
