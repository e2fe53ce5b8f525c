package io.lambo.runner.problems.sif.assembly;

import io.lambo.runner.problems.sif.syntax.Card;
import io.lambo.runner.problems.sif.syntax.SifLimit;
import io.lambo.runner.problems.sif.syntax.UnusableSif;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;

/** Runs the data cards in order, repeating those inside loops. */
final class Loops {
  private final List<Card> cards;
  private final Symbols symbols;
  private final LimitUsage budget;
  private final Consumer<Card> sink;

  /** For each DO card, the place of the card after its body. */
  private final int[] ends;

  private Loops(List<Card> cards, Symbols symbols, LimitUsage budget, Consumer<Card> sink) {
    this.cards = cards;
    this.symbols = symbols;
    this.budget = budget;
    this.sink = sink;
    ends = new int[cards.size()];
  }

  /** Passes the sink each card other than DO, DI, OD and ND, once for each time that it is run. */
  static void run(List<Card> cards, Symbols symbols, LimitUsage budget, Consumer<Card> sink) {
    Loops loops = new Loops(cards, symbols, budget, sink);
    loops.match();
    loops.run(0, cards.size());
  }

  /**
   * Finds the end of each loop. OD ends the innermost loop whatever it names, and ND ends all open
   * loops.
   */
  private void match() {
    Deque<Integer> open = new ArrayDeque<>();
    for (int i = 0; i < cards.size(); i++) {
      Card card = cards.get(i);
      if (!open.isEmpty() && cards.get(open.peek()).section() != card.section()) {
        break;
      }
      if (card.code().equals("DO")) {
        open.push(i);
        SifLimit.LOOP_DEPTH.check(open.size(), card.line());
      } else if (card.code().equals("OD") && !open.isEmpty()) {
        ends[open.pop()] = i;
      } else if (card.code().equals("DI") && (i == 0 || !cards.get(i - 1).code().equals("DO"))) {
        throw UnusableSif.fault(card.line(), "DI must follow DO");
      }
      while (card.code().equals("ND") && !open.isEmpty()) {
        ends[open.pop()] = i;
      }
    }
    if (!open.isEmpty()) {
      throw UnusableSif.fault(
          cards.get(open.peek()).line(), "this loop has no OD or ND in its section");
    }
  }

  private void run(int from, int to) {
    int i = from;
    while (i < to) {
      Card card = cards.get(i);
      budget.reach(card.line());
      budget.spend(SifLimit.STEPS, 1);
      switch (card.code()) {
        case "DO" -> repeat(i);
        case "DI", "OD", "ND" -> {}
        default -> sink.accept(card);
      }
      i = card.code().equals("DO") ? ends[i] : i + 1;
    }
  }

  private void repeat(int place) {
    Card loop = cards.get(place);
    Card next = cards.get(place + 1);
    boolean stepped = next.code().equals("DI") && next.name2().equals(loop.name2());
    long first = symbols.integer(loop.name3());
    long last = symbols.integer(loop.name5());
    long step = stepped ? symbols.integer(next.name3()) : 1;
    if (step == 0) {
      throw UnusableSif.fault(next.line(), "a step of 0 makes the loop endless");
    }
    long turns = Math.max(0, Math.floorDiv(last - first, step) + 1);
    budget.spend(SifLimit.STEPS, turns);
    for (long turn = 0; turn < turns; turn++) {
      symbols.set(loop.name2(), first + turn * step);
      run(place + (stepped ? 2 : 1), ends[place]);
    }
  }
}
