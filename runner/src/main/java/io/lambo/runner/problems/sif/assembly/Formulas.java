package io.lambo.runner.problems.sif.assembly;

import io.lambo.runner.problems.sif.fortran.Value;
import io.lambo.runner.problems.sif.syntax.Card;
import io.lambo.runner.problems.sif.syntax.Section;
import io.lambo.runner.problems.sif.syntax.UnusableSif;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The part ELEMENTS or GROUPS of a file, sorted into declarations and each type's statements. */
final class Formulas {
  private final Map<String, Value.Type> temporaries = new HashMap<>();
  private final Set<String> arrays = new HashSet<>();
  private final Map<String, Integer> externals = new HashMap<>();
  private final List<Statement> globals = new ArrayList<>();
  private final Map<String, List<Statement>> individuals = new HashMap<>();

  /** A card, with the expressions of the cards that continue it. */
  record Statement(Card card, StringBuilder expression) {}

  Formulas(List<Card> cards) {
    List<Statement> current = globals;
    boolean typed = false;
    for (Card card : cards) {
      if (card.section() == Section.TEMPORARIES) {
        declare(card);
      } else if (card.section() == Section.GLOBALS) {
        append(card, globals);
      } else if (card.section() == Section.INDIVIDUALS && card.code().equals("T")) {
        current = new ArrayList<>();
        typed = true;
        if (individuals.put(card.name2(), current) != null) {
          throw UnusableSif.fault(card.line(), "the type " + card.name2() + " has formulas twice");
        }
      } else if (card.section() == Section.INDIVIDUALS && typed) {
        append(card, current);
      } else {
        throw UnusableSif.fault(card.line(), "this card belongs to no section or type");
      }
    }
  }

  /** Returns a name as Fortran sees it. */
  static String canonical(String name) {
    return name.replace(" ", "").toUpperCase(Locale.ROOT);
  }

  List<Statement> globals() {
    return globals;
  }

  List<Statement> of(FunctionType type) {
    List<Statement> statements = individuals.get(type.name());
    if (statements == null) {
      throw UnusableSif.fault(type.line(), "the file has no formulas for the type " + type.name());
    }
    return statements;
  }

  /** Returns the declared type of a temporary or of an array's entry; real if there is none. */
  Value.Type typeOf(String name) {
    return temporaries.getOrDefault(stem(name), Value.Type.REAL);
  }

  boolean isArray(String name) {
    return arrays.contains(name);
  }

  /** Returns the line that declares an external function of this name, or 0. */
  int external(String name) {
    return externals.getOrDefault(name, 0);
  }

  private void declare(Card card) {
    String name = stem(canonical(card.name2()));
    switch (card.code()) {
      case "R" -> temporaries.put(name, Value.Type.REAL);
      case "I" -> temporaries.put(name, Value.Type.INTEGER);
      case "L" -> temporaries.put(name, Value.Type.LOGICAL);
      case "F" -> externals.put(name, card.line());
      case "M" -> {}
      default -> throw card.misplaced();
    }
    if (card.name2().contains("(")) {
      arrays.add(name);
    }
  }

  private static void append(Card card, List<Statement> statements) {
    if (!card.code().endsWith("+") || card.code().equals("R+")) {
      statements.add(new Statement(card, new StringBuilder(card.expression())));
      return;
    }
    Statement last = statements.isEmpty() ? null : statements.get(statements.size() - 1);
    if (last == null || !card.code().equals(last.card().code() + "+")) {
      throw UnusableSif.fault(card.line(), card.code() + " continues no card of its kind");
    }
    last.expression().append(card.expression());
  }

  private static String stem(String name) {
    return name.contains("(") ? name.substring(0, name.indexOf('(')) : name;
  }
}
