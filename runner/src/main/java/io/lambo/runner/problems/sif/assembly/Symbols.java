package io.lambo.runner.problems.sif.assembly;

import io.lambo.runner.problems.sif.syntax.Card;
import io.lambo.runner.problems.sif.syntax.SifLimit;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ObjDoubleConsumer;

/** The integer and real parameters, the cards that set them, and the names that they index. */
final class Symbols {
  private final Map<String, Integer> integers = new HashMap<>();
  private final Map<String, Double> reals = new HashMap<>();
  private final Map<String, String[]> templates = new HashMap<>();
  private final StringBuilder expanded = new StringBuilder();
  private final LimitUsage budget;

  Symbols(LimitUsage budget) {
    this.budget = budget;
  }

  static boolean isAssignment(String code) {
    if (code.length() != 2) {
      return false;
    }
    return switch (code.charAt(0)) {
      case 'I' -> "ERASMD=+-*/".indexOf(code.charAt(1)) >= 0;
      case 'R', 'A' -> "EIASMDF=+-*/(".indexOf(code.charAt(1)) >= 0;
      default -> false;
    };
  }

  /** Runs a card for which {@link #isAssignment} holds, with this number in its field 4. */
  void assign(Card card, double number) {
    char operation = card.code().charAt(1);
    if (card.code().charAt(0) == 'I') {
      set(card.name2(), integerResult(card, operation, (long) number));
      return;
    }
    boolean array = card.code().charAt(0) == 'A';
    String name = array ? expand(card.name2()) : card.name2();
    // A value that is not finite is a fault only if it reaches the problem.
    if (reals.put(name, realResult(card, operation, number, array)) == null) {
      budget.spend(SifLimit.NAMES, 1);
    }
  }

  void set(String name, long value) {
    if (value != (int) value) {
      throw budget.fault("the integer " + name + " overflows");
    }
    integers.put(name, (int) value);
  }

  int integer(String name) {
    Integer value = integers.get(name);
    if (value == null && name.matches("-?\\d{1,9}")) {
      value = Integer.valueOf(name);
      integers.put(name, value);
    }
    if (value == null) {
      throw budget.fault("the integer parameter '" + name + "' is not set");
    }
    return value;
  }

  /** Returns a name of a card, with its indices filled in if the card is an array card. */
  String name(Card card, String name) {
    return card.isIndexed() ? expand(name) : name;
  }

  /** Returns the card's first number, from field 4 or from the parameter in field 5. */
  double number(Card card, double fallback) {
    if (!card.isByParameter()) {
      return card.number4().or(fallback, card.line());
    }
    String name = expand(card.name5());
    double value = real(name);
    if (!Double.isFinite(value)) {
      throw budget.fault("the parameter '" + name + "' is " + value);
    }
    return value;
  }

  /** Passes on the one or two names in fields 3 and 5, each with its number. */
  void pairs(Card card, double fallback, ObjDoubleConsumer<String> sink) {
    if (!card.name3().isEmpty()) {
      sink.accept(name(card, card.name3()), number(card, fallback));
    }
    if (!card.isByParameter() && !card.name5().isEmpty()) {
      sink.accept(name(card, card.name5()), card.number6().or(fallback, card.line()));
    }
  }

  private long integerResult(Card card, char operation, long number) {
    if (Math.abs((double) number) > Integer.MAX_VALUE) {
      return number;
    }
    return switch (operation) {
      case 'E' -> number;
      case 'R' -> truncated(card.name3());
      case '=' -> integer(card.name3());
      case 'A' -> number + integer(card.name3());
      case 'S' -> number - integer(card.name3());
      case 'M' -> number * integer(card.name3());
      case 'D' -> number / divisor(card.name3());
      case '+' -> (long) integer(card.name3()) + integer(card.name5());
      case '-' -> (long) integer(card.name3()) - integer(card.name5());
      case '*' -> (long) integer(card.name3()) * integer(card.name5());
      default -> integer(card.name3()) / divisor(card.name5());
    };
  }

  private double realResult(Card card, char operation, double number, boolean array) {
    return switch (operation) {
      case 'E' -> number;
      case 'I' -> integer(card.name3());
      case 'F' -> function(card.name3(), number);
      case '(' -> function(card.name3(), real(card.name5(), array));
      case '=' -> real(card.name3(), array);
      case 'A' -> number + real(card.name3(), array);
      case 'S' -> number - real(card.name3(), array);
      case 'M' -> number * real(card.name3(), array);
      case 'D' -> number / real(card.name3(), array);
      case '+' -> real(card.name3(), array) + real(card.name5(), array);
      case '-' -> real(card.name3(), array) - real(card.name5(), array);
      case '*' -> real(card.name3(), array) * real(card.name5(), array);
      default -> real(card.name3(), array) / real(card.name5(), array);
    };
  }

  private double function(String name, double x) {
    return switch (name) {
      case "ABS" -> Math.abs(x);
      case "SQRT" -> Math.sqrt(x);
      case "EXP" -> StrictMath.exp(x);
      case "LOG" -> StrictMath.log(x);
      case "LOG10" -> StrictMath.log10(x);
      case "SIN" -> StrictMath.sin(x);
      case "COS" -> StrictMath.cos(x);
      case "TAN" -> StrictMath.tan(x);
      case "ARCSIN" -> StrictMath.asin(x);
      case "ARCCOS" -> StrictMath.acos(x);
      case "ARCTAN" -> StrictMath.atan(x);
      case "HYPSIN" -> StrictMath.sinh(x);
      case "HYPCOS" -> StrictMath.cosh(x);
      case "HYPTAN" -> StrictMath.tanh(x);
      default -> throw budget.fault("'" + name + "' is not a function of parameters");
    };
  }

  private long truncated(String name) {
    double value = real(name);
    if (Double.isNaN(value)) {
      throw budget.fault("the parameter '" + name + "' is NaN");
    }
    return (long) value;
  }

  private long divisor(String name) {
    if (integer(name) == 0) {
      throw budget.fault("division by the integer " + name + ", which is 0");
    }
    return integer(name);
  }

  private double real(String name, boolean array) {
    return real(array ? expand(name) : name);
  }

  private double real(String name) {
    Double value = reals.get(name);
    if (value == null) {
      throw budget.fault("the real parameter '" + name + "' is not set");
    }
    return value;
  }

  /** Turns X(I,J) into X3,4. */
  private String expand(String name) {
    String[] template = templates.computeIfAbsent(name, Symbols::template);
    if (template.length == 1) {
      return name;
    }
    expanded.setLength(0);
    expanded.append(template[0]);
    for (int k = 1; k < template.length; k++) {
      expanded.append(k > 1 ? "," : "").append(template[k].isEmpty() ? "" : integer(template[k]));
    }
    return expanded.toString();
  }

  /** Returns the stem and then each index; one empty index for a name such as Y(). */
  private static String[] template(String name) {
    int open = name.indexOf('(');
    int close = name.indexOf(')', open + 1);
    if (open < 0 || close < 0) {
      return new String[] {name};
    }
    String indices = name.substring(open + 1, close).replace(',', '\n').strip();
    return (name.substring(0, open) + "\n" + indices.replaceAll(" *\n[\n ]*", "\n"))
        .split("\n", -1);
  }
}
