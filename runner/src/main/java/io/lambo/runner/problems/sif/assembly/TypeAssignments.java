package io.lambo.runner.problems.sif.assembly;

import io.lambo.runner.problems.sif.syntax.Card;
import io.lambo.runner.problems.sif.syntax.Section;
import io.lambo.runner.problems.sif.syntax.SifLimit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The types of the elements or of the groups, and which type and parameters each one has. */
final class TypeAssignments {
  /** The type of a group that passes its argument on as it is. */
  static final int TRIVIAL = -1;

  private static final int UNSET = -2;

  final List<FunctionType> types = new ArrayList<>();
  final NameIndex members;

  /**
   * The parameters' values, indexed by the element or group and by the position among its type's
   * parameters.
   */
  final Entries parameters;

  private final Map<String, Integer> numbers = new HashMap<>();
  private final LimitUsage budget;
  private int[] typeOf = new int[0];
  private int fallback = TRIVIAL;

  TypeAssignments(NameIndex members, LimitUsage budget) {
    this.members = members;
    this.budget = budget;
    parameters = new Entries(budget);
  }

  /** Reads a card of the section ELEMENT TYPE or GROUP TYPE. */
  void declare(Card card) {
    if (!numbers.containsKey(card.name2())) {
      budget.spend(SifLimit.NAMES, 10);
      numbers.put(card.name2(), types.size());
      types.add(new FunctionType(card.name2(), card.line()));
    }
    FunctionType type = types.get(number(card.name2()));
    boolean element = card.section() == Section.ELEMENT_TYPE;
    List<String> list =
        switch ((element ? "element " : "group ") + card.code()) {
          case "element EV", "group GV" -> type.variables();
          case "element IV" -> type.internals();
          case "element EP", "group GP" -> type.parameters();
          default -> throw card.misplaced();
        };
    for (String typed : List.of(card.name3(), card.code().equals("GV") ? "" : card.name5())) {
      String name = typed.toUpperCase(Locale.ROOT);
      if (!name.isEmpty() && !list.contains(name)) {
        list.add(name);
        SifLimit.TYPE_NAMES.check(list.size(), card.line());
      }
    }
  }

  void setDefault(String type) {
    fallback = number(type);
  }

  void setType(int member, String type) {
    int number = number(type);
    reserve(member);
    if (typeOf[member] != UNSET && typeOf[member] != number) {
      throw budget.fault(members.describe(member) + " already has another type");
    }
    typeOf[member] = number;
  }

  void setParameter(int member, String name, double value) {
    FunctionType type = require(member);
    budget.spend(SifLimit.STEPS, type.parameters().size() / 16);
    parameters.add(member, type.place(type.parameters(), name, budget.line()), value);
  }

  /** Returns the type of a member whose variables or parameters are being set, and fixes it. */
  FunctionType require(int member) {
    int number = typeOf(member);
    if (number == TRIVIAL) {
      throw budget.fault(members.describe(member) + " has no type");
    }
    reserve(member);
    typeOf[member] = number;
    return types.get(number);
  }

  int typeOf(int member) {
    return member < typeOf.length && typeOf[member] != UNSET ? typeOf[member] : fallback;
  }

  private void reserve(int member) {
    int known = typeOf.length;
    if (member >= known) {
      typeOf = Arrays.copyOf(typeOf, 2 * member + 1);
      Arrays.fill(typeOf, known, typeOf.length, UNSET);
    }
  }

  private int number(String type) {
    Integer number = numbers.get(type);
    if (number == null) {
      throw budget.fault("the type '" + type + "' is not declared");
    }
    return number;
  }
}
