package io.lambo.runner.problems.sif.fortran;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A graph of expressions over numbered inputs. Each expression is an index, which is larger than
 * those of its operands. Equal expressions share an index, and operations on constants are
 * evaluated at once.
 */
public final class Graph {
  /** The most operations in one graph. */
  public static final int LIMIT = 200_000;

  static final int LARGEST_PRODUCT = 1024;

  private final List<Node> nodes = new ArrayList<>();
  private final Map<Node, Integer> indices = new HashMap<>();

  /** An operand that is not used is −1. The number is a constant's value, or an input's place. */
  record Node(Operation operation, int a, int b, int c, double number) {}

  /** Returns the input at this place. */
  public int input(int place) {
    return intern(new Node(Operation.INPUT, -1, -1, -1, place));
  }

  /** Returns a constant. */
  public int constant(double value) {
    return intern(new Node(Operation.CONSTANT, -1, -1, -1, value));
  }

  /** Returns the first expression where the condition holds, and else the second. */
  public int select(int then, int otherwise, int condition) {
    if (isConstant(condition)) {
      return is(condition, 0) ? otherwise : then;
    }
    return then == otherwise
        ? then
        : intern(new Node(Operation.SELECT, then, otherwise, condition, 0));
  }

  /** Whether the expression is this constant. */
  public boolean is(int expression, double value) {
    return isConstant(expression) && node(expression).number() == value;
  }

  /** Returns the number of expressions so far. */
  public int size() {
    return nodes.size();
  }

  int apply(Operation operation, int a) {
    return apply(operation, a, -1);
  }

  int apply(Operation operation, int a, int b) {
    if (isConstant(a) && (b < 0 || isConstant(b))) {
      return constant(
          operation.function().applyAsDouble(node(a).number(), b < 0 ? 0 : node(b).number()));
    }
    return intern(new Node(operation, a, b, -1, 0));
  }

  /** A small whole exponent becomes products, as Fortran compilers make it. */
  int power(int base, int exponent) {
    double p = node(exponent).number();
    if (!isConstant(exponent) || p != Math.rint(p) || Math.abs(p) > LARGEST_PRODUCT) {
      return apply(Operation.POWER, base, exponent);
    }
    int result = constant(1);
    int square = base;
    for (int bits = (int) Math.abs(p); bits > 0; bits >>= 1) {
      if ((bits & 1) == 1) {
        result = is(result, 1) ? square : apply(Operation.MULTIPLY, result, square);
      }
      square = apply(Operation.MULTIPLY, square, square);
    }
    return p < 0 ? apply(Operation.DIVIDE, constant(1), result) : result;
  }

  boolean isConstant(int expression) {
    return node(expression).operation() == Operation.CONSTANT;
  }

  Node node(int expression) {
    return nodes.get(expression);
  }

  /** Returns, for each expression, whether it is one of the outputs or is needed to compute one. */
  boolean[] neededBy(int... outputs) {
    boolean[] needed = new boolean[size()];
    for (int output : outputs) {
      needed[output] = true;
    }
    for (int i = needed.length - 1; i >= 0; i--) {
      if (needed[i]) {
        for (int operand : operands(i)) {
          needed[operand] = true;
        }
      }
    }
    return needed;
  }

  int[] operands(int expression) {
    Node node = node(expression);
    if (node.b() < 0) {
      return node.a() < 0 ? new int[0] : new int[] {node.a()};
    }
    return node.c() < 0 ? new int[] {node.a(), node.b()} : new int[] {node.a(), node.b(), node.c()};
  }

  private int intern(Node node) {
    Integer known = indices.get(node);
    if (known != null) {
      return known;
    }
    if (size() >= LIMIT) {
      throw new IllegalArgumentException(
          "the formulas take more than the limit of " + LIMIT + " operations");
    }
    indices.put(node, size());
    nodes.add(node);
    return size() - 1;
  }
}
