package io.lambo.runner.sif;

import java.util.IdentityHashMap;

/** All that the data cards of a deck declare, for one choice of its parameters. */
final class Declarations {
  final Budget budget = new Budget();
  final LinearPart linear;
  final Uses elements;
  final Uses groups;

  /** By element and place in its type: the number of the problem's variable. */
  final Entries elementVariables = new Entries(budget);

  /** By group and element. */
  final Entries weights = new Entries(budget);

  private final Symbols symbols = new Symbols(budget);
  private final IdentityHashMap<Card, Double> overrides;

  /** Runs the cards. An override stands in for the number on its card. */
  Declarations(Deck deck, IdentityHashMap<Card, Double> overrides) {
    this.overrides = overrides;
    linear = new LinearPart(symbols, budget);
    elements = new Uses(new Names("element", budget), budget);
    groups = new Uses(linear.groups, budget);
    Loops.run(deck.data(), symbols, budget, this::read);
    budget.reach(deck.end());
    linear.combine();
  }

  private void read(Card card) {
    if (Symbols.isAssignment(card.code())) {
      Double override = card.code().charAt(1) == 'E' ? overrides.get(card) : null;
      boolean numeric = "EASMDF".indexOf(card.code().charAt(1)) >= 0;
      symbols.assign(
          card, override != null ? override : numeric ? card.number4().or(0, card.line()) : 0);
      return;
    }
    switch (card.section()) {
      case ELEMENT_TYPE -> elements.declare(card);
      case GROUP_TYPE -> groups.declare(card);
      case ELEMENT_USES -> use(card, elements);
      case GROUP_USES -> use(card, groups);
      default -> linear.read(card);
    }
  }

  private void use(Card card, Uses uses) {
    boolean element = card.section() == Section.ELEMENT_USES;
    String name = symbols.name(card, card.name2());
    // Some files leave the code of this card blank.
    if (name.equals(LinearPart.DEFAULT) && (card.kind().equals("T") || card.kind().isEmpty())) {
      uses.setDefault(card.name3());
      return;
    }
    int member = element ? uses.members.declare(name) : uses.members.find(name);
    if (card.kind().equals("T")) {
      uses.setType(member, card.name3());
    } else if (card.kind().equals("P")) {
      symbols.pairs(card, 0, (parameter, value) -> uses.setParameter(member, parameter, value));
    } else if (card.kind().equals("V") && element) {
      Type type = uses.require(member);
      budget.spend(Limit.STEPS, type.variables().size() / 16);
      elementVariables.add(
          member,
          type.place(type.variables(), card.name3(), card.line()),
          linear.variables.declare(symbols.name(card, card.name5())));
    } else if (card.kind().equals("E") && !element) {
      symbols.pairs(
          card, 1, (used, weight) -> weights.add(member, elements.members.find(used), weight));
    } else {
      throw card.misplaced();
    }
  }
}
