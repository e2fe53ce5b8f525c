package io.lambo.runner.problems.sif.fortran;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Parses one expression by recursive descent. As in Fortran, blanks and letter case mean nothing.
 */
public final class Parser {
  /** The deepest nesting of brackets, calls, signs and powers. */
  public static final int DEPTH = 100;

  /** Matches a number. The lookahead leaves the first point in 1.EQ.2 to the operator. */
  private static final Pattern NUMBER =
      Pattern.compile("(\\d++(\\.(?![A-Z]++\\.)\\d*+)?|\\.\\d++)([ED][+-]?\\d++)?");

  private static final Pattern NAME = Pattern.compile("[A-Z][A-Z0-9_]*+");

  private final String text;
  private final Graph graph;
  private final Scope scope;
  private int at;
  private int depth;

  /** What the names in an expression stand for. */
  public interface Scope {
    /** Returns the value of a variable, or of an array's entry such as Y(2), or throws. */
    Value valueOf(String name);

    /** Whether a name before a bracket is an array, and not a function. */
    boolean isArray(String name);
  }

  private Parser(String text, Graph graph, Scope scope) {
    this.text = text.replace(" ", "").toUpperCase(Locale.ROOT);
    this.graph = graph;
    this.scope = scope;
  }

  /**
   * Adds an expression to the graph.
   *
   * @throws IllegalArgumentException naming what is wrong with the text
   */
  public static Value parse(String text, Graph graph, Scope scope) {
    Parser parser = new Parser(text, graph, scope);
    Value value = parser.expression();
    if (parser.at < parser.text.length()) {
      throw parser.expected("an operator");
    }
    return value;
  }

  private Value expression() {
    Value left = disjunction();
    while (true) {
      if (take(".EQV.")) {
        left = logical(Operation.EQUAL, left, disjunction());
      } else if (take(".NEQV.") || take(".XOR.")) {
        left = not(logical(Operation.EQUAL, left, disjunction()));
      } else {
        return left;
      }
    }
  }

  private Value disjunction() {
    Value left = conjunction();
    while (take(".OR.")) {
      left = logical(Operation.MAX, left, conjunction());
    }
    return left;
  }

  private Value conjunction() {
    Value left = negation();
    while (take(".AND.")) {
      left = logical(Operation.MIN, left, negation());
    }
    return left;
  }

  private Value negation() {
    return take(".NOT.") ? not(nested(this::negation)) : comparison();
  }

  private Value comparison() {
    Value left = sum();
    if (take(".LE.") || take("<=")) {
      return compare(Operation.AT_MOST, left, sum());
    } else if (take(".LT.") || take("<")) {
      return compare(Operation.LESS, left, sum());
    } else if (take(".GE.") || take(">=")) {
      return compare(Operation.AT_MOST, sum(), left);
    } else if (take(".GT.") || take(">")) {
      return compare(Operation.LESS, sum(), left);
    } else if (take(".EQ.") || take("==")) {
      return compare(Operation.EQUAL, left, sum());
    } else if (take(".NE.") || take("/=")) {
      return not(compare(Operation.EQUAL, left, sum()));
    }
    return left;
  }

  private Value sum() {
    Value left = product();
    while (true) {
      if (take("+")) {
        left = arithmetic(Operation.ADD, left, product());
      } else if (take("-")) {
        left = arithmetic(Operation.SUBTRACT, left, product());
      } else {
        return left;
      }
    }
  }

  private Value product() {
    Value left = factor();
    while (true) {
      if (take("*")) {
        left = arithmetic(Operation.MULTIPLY, left, factor());
      } else if (!text.startsWith("/=", at) && take("/")) {
        left = arithmetic(Operation.DIVIDE, left, factor());
      } else {
        return left;
      }
    }
  }

  /**
   * Parses a signed power. A sign binds less tightly than a power, and may follow another operator,
   * as compilers allow.
   */
  private Value factor() {
    if (take("+")) {
      return nested(this::factor);
    }
    if (take("-")) {
      Value operand = nested(this::factor);
      return operand.type() == Value.Type.INTEGER
          ? arithmetic(
              Operation.SUBTRACT, new Value(graph.constant(0), Value.Type.INTEGER), operand)
          : new Value(graph.apply(Operation.NEGATE, number(operand)), Value.Type.REAL);
    }
    Value base = primary();
    return take("**") ? arithmetic(Operation.POWER, base, nested(this::factor)) : base;
  }

  private Value primary() {
    if (take("(")) {
      Value inner = nested(this::expression);
      require(")");
      return inner;
    }
    if (take(".TRUE.")) {
      return new Value(graph.constant(1), Value.Type.LOGICAL);
    }
    if (take(".FALSE.")) {
      return new Value(graph.constant(0), Value.Type.LOGICAL);
    }
    String literal = take(NUMBER);
    if (!literal.isEmpty()) {
      Value.Type type =
          literal.chars().allMatch(Character::isDigit) ? Value.Type.INTEGER : Value.Type.REAL;
      return new Value(graph.constant(Double.parseDouble(literal.replace('D', 'E'))), type);
    }
    String name = take(NAME);
    if (name.isEmpty()) {
      throw expected("a number, a name or a bracket");
    }
    return take("(") ? call(name) : scope.valueOf(name);
  }

  private Value call(String name) {
    List<Value> arguments = new ArrayList<>();
    do {
      arguments.add(nested(this::expression));
    } while (take(","));
    require(")");
    if (!scope.isArray(name)) {
      return Intrinsics.call(graph, name, arguments);
    }
    List<String> subscripts = new ArrayList<>();
    for (Value subscript : arguments) {
      if (!graph.isConstant(number(subscript))) {
        throw new IllegalArgumentException("a subscript of " + name + " is not a constant");
      }
      subscripts.add(Long.toString((long) graph.node(number(subscript)).number()));
    }
    return scope.valueOf(name + "(" + String.join(",", subscripts) + ")");
  }

  /** Integer operands give an integer, so 1/2 is 0. */
  private Value arithmetic(Operation operation, Value left, Value right) {
    int result =
        operation == Operation.POWER
            ? graph.power(number(left), number(right))
            : graph.apply(operation, number(left), number(right));
    return new Value(result, Value.Type.REAL).as(left.widerOf(right), graph);
  }

  private Value compare(Operation operation, Value left, Value right) {
    return new Value(graph.apply(operation, number(left), number(right)), Value.Type.LOGICAL);
  }

  private Value logical(Operation operation, Value left, Value right) {
    return new Value(graph.apply(operation, truth(left), truth(right)), Value.Type.LOGICAL);
  }

  private Value not(Value operand) {
    return logical(Operation.SUBTRACT, new Value(graph.constant(1), Value.Type.LOGICAL), operand);
  }

  private int number(Value value) {
    return value.as(Value.Type.REAL, graph).expression();
  }

  private int truth(Value value) {
    return value.as(Value.Type.LOGICAL, graph).expression();
  }

  private Value nested(Supplier<Value> inner) {
    if (++depth > DEPTH) {
      throw new IllegalArgumentException(
          "the expression is nested deeper than the limit of " + DEPTH);
    }
    Value value = inner.get();
    depth--;
    return value;
  }

  private boolean take(String token) {
    boolean found = text.startsWith(token, at);
    at += found ? token.length() : 0;
    return found;
  }

  private String take(Pattern pattern) {
    Matcher matcher = pattern.matcher(text).region(at, text.length());
    String token = matcher.lookingAt() ? matcher.group() : "";
    at += token.length();
    return token;
  }

  private void require(String token) {
    if (!take(token)) {
      throw expected("'" + token + "'");
    }
  }

  private IllegalArgumentException expected(String what) {
    String rest = text.substring(at, Math.min(text.length(), at + 20));
    return new IllegalArgumentException(
        "expected "
            + what
            + (rest.isEmpty() ? " at the end of the expression" : " at '" + rest + "'"));
  }
}
