package io.lambo.runner.problems.sif.assembly;

import io.lambo.runner.problems.sif.syntax.Card;
import io.lambo.runner.problems.sif.syntax.Deck;
import io.lambo.runner.problems.sif.syntax.Section;
import io.lambo.runner.problems.sif.syntax.SifLimit;
import java.util.IdentityHashMap;
import java.util.List;

/** All that the data cards of a deck declare, for one choice of its parameters. */
public final class Declarations {
  final LimitUsage budget = new LimitUsage();
  final LinearPart linear;
  final TypeAssignments elements;
  final TypeAssignments groups;

  /**
   * The problem variable that each element uses, indexed by the element and by the position among
   * its type's variables.
   */
  final Entries elementVariables = new Entries(budget);

  /** The weight of each element in each group, indexed by group and element. */
  final Entries weights = new Entries(budget);

  private final Symbols symbols = new Symbols(budget);
  private final IdentityHashMap<Card, Double> overrides;

  /** Runs the cards. An override stands in for the number on its card. */
  public Declarations(Deck deck, IdentityHashMap<Card, Double> overrides) {
    this.overrides = overrides;
    linear = new LinearPart(symbols, budget);
    elements = new TypeAssignments(new NameIndex("element", budget), budget);
    groups = new TypeAssignments(linear.groups, budget);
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

  private void use(Card card, TypeAssignments uses) {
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
      FunctionType type = uses.require(member);
      budget.spend(SifLimit.STEPS, type.variables().size() / 16);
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

  /** Returns a warning for each thing in the file that its author may not have meant. */
  public List<String> warnings() {
    return List.copyOf(linear.warnings.values());
  }
}
