package io.lambo.runner.problems.sif.fortran;

import java.util.List;

/**
 * The numeric functions of Fortran 77, by their generic and specific names, and some later ones.
 */
final class Intrinsics {
  private final Graph graph;
  private final String name;
  private final List<Value> arguments;

  private Intrinsics(Graph graph, String name, List<Value> arguments) {
    this.graph = graph;
    this.name = name;
    this.arguments = arguments;
  }

  static Value call(Graph graph, String name, List<Value> arguments) {
    return new Intrinsics(graph, name, arguments).call();
  }

  private Value call() {
    return switch (name) {
      case "INT", "IFIX", "IDINT" -> unary(Operation.TRUNCATE, Value.Type.INTEGER);
      case "AINT", "DINT" -> unary(Operation.TRUNCATE, Value.Type.REAL);
      case "NINT", "IDNINT" -> unary(Operation.ROUND, Value.Type.INTEGER);
      case "ANINT", "DNINT" -> unary(Operation.ROUND, Value.Type.REAL);
      case "FLOOR" -> unary(Operation.FLOOR, Value.Type.INTEGER);
      case "CEILING" -> new Value(minus(floor(minus(number(0, 1)))), Value.Type.INTEGER);
      case "REAL", "FLOAT", "SNGL", "DBLE", "DFLOAT" -> new Value(number(0, 1), Value.Type.REAL);
      case "ABS", "IABS", "DABS" -> unary(Operation.ABS, widest());
      case "MOD", "AMOD", "DMOD" -> binary(Operation.REMAINDER, widest());
      case "MODULO" -> modulo();
      case "SIGN", "ISIGN", "DSIGN" -> binary(Operation.SIGN, widest());
      case "DIM", "IDIM", "DDIM" -> positiveDifference();
      case "DPROD" -> binary(Operation.MULTIPLY, Value.Type.REAL);
      case "MAX", "MAX0", "AMAX1", "DMAX1" -> extreme(Operation.MAX);
      case "MIN", "MIN0", "AMIN1", "DMIN1" -> extreme(Operation.MIN);
      case "AMAX0" -> extreme(Operation.MAX).as(Value.Type.REAL, graph);
      case "AMIN0" -> extreme(Operation.MIN).as(Value.Type.REAL, graph);
      case "MAX1" -> extreme(Operation.MAX).as(Value.Type.INTEGER, graph);
      case "MIN1" -> extreme(Operation.MIN).as(Value.Type.INTEGER, graph);
      case "ATAN2", "DATAN2" -> binary(Operation.ATAN2, Value.Type.REAL);
      case "HYPOT" -> hypotenuse();
      case "MERGE" -> merge();
      case "EPSILON" -> inquiry(Math.ulp(1.0));
      case "TINY" -> inquiry(Double.MIN_NORMAL);
      case "HUGE" -> inquiry(widest() == Value.Type.INTEGER ? Integer.MAX_VALUE : Double.MAX_VALUE);
      default -> unary(elementary(), Value.Type.REAL);
    };
  }

  private Operation elementary() {
    return switch (name) {
      case "SQRT", "DSQRT" -> Operation.SQRT;
      case "EXP", "DEXP" -> Operation.EXP;
      case "LOG", "ALOG", "DLOG" -> Operation.LOG;
      case "LOG10", "ALOG10", "DLOG10" -> Operation.LOG10;
      case "SIN", "DSIN" -> Operation.SIN;
      case "COS", "DCOS" -> Operation.COS;
      case "TAN", "DTAN" -> Operation.TAN;
      case "ASIN", "DASIN" -> Operation.ASIN;
      case "ACOS", "DACOS" -> Operation.ACOS;
      case "ATAN", "DATAN" -> Operation.ATAN;
      case "SINH", "DSINH" -> Operation.SINH;
      case "COSH", "DCOSH" -> Operation.COSH;
      case "TANH", "DTANH" -> Operation.TANH;
      case "ASINH", "DASINH" -> Operation.ASINH;
      case "ACOSH", "DACOSH" -> Operation.ACOSH;
      case "ATANH", "DATANH" -> Operation.ATANH;
      case "ERF", "DERF" -> Operation.ERF;
      case "ERFC", "DERFC" -> Operation.ERFC;
      case "ERFC_SCALED" -> Operation.ERFC_SCALED;
      default -> throw new IllegalArgumentException(name + " is not a known intrinsic function");
    };
  }

  private Value unary(Operation operation, Value.Type type) {
    return new Value(graph.apply(operation, number(0, 1)), type);
  }

  private Value binary(Operation operation, Value.Type type) {
    return new Value(graph.apply(operation, number(0, 2), number(1, 2)), type);
  }

  private Value extreme(Operation operation) {
    int count = Math.max(2, arguments.size());
    int result = number(0, count);
    for (int k = 1; k < count; k++) {
      result = graph.apply(operation, result, number(k, count));
    }
    return new Value(result, widest());
  }

  private Value positiveDifference() {
    int difference = binary(Operation.SUBTRACT, Value.Type.REAL).expression();
    return new Value(graph.apply(Operation.MAX, difference, graph.constant(0)), widest());
  }

  private Value modulo() {
    int quotient = floor(binary(Operation.DIVIDE, Value.Type.REAL).expression());
    int multiple = graph.apply(Operation.MULTIPLY, quotient, number(1, 2));
    return new Value(graph.apply(Operation.SUBTRACT, number(0, 2), multiple), widest());
  }

  private Value hypotenuse() {
    int two = graph.constant(2);
    int squares =
        graph.apply(Operation.ADD, graph.power(number(0, 2), two), graph.power(number(1, 2), two));
    return new Value(graph.apply(Operation.SQRT, squares), Value.Type.REAL);
  }

  private Value merge() {
    int then = number(0, 3);
    int condition = arguments.get(2).as(Value.Type.LOGICAL, graph).expression();
    return new Value(
        graph.select(then, number(1, 3), condition), arguments.get(0).widerOf(arguments.get(1)));
  }

  private Value inquiry(double answer) {
    number(0, 1);
    return new Value(graph.constant(answer), widest());
  }

  private int floor(int expression) {
    return graph.apply(Operation.FLOOR, expression);
  }

  private int minus(int expression) {
    return graph.apply(Operation.SUBTRACT, graph.constant(0), expression);
  }

  private Value.Type widest() {
    return arguments.stream().allMatch(each -> each.type() == Value.Type.INTEGER)
        ? Value.Type.INTEGER
        : Value.Type.REAL;
  }

  /** Returns argument k of a call that must have this many. */
  private int number(int k, int count) {
    if (arguments.size() != count) {
      throw new IllegalArgumentException(
          name
              + " takes "
              + count
              + (count == 1 ? " argument" : " arguments")
              + ", not "
              + arguments.size());
    }
    return arguments.get(k).as(Value.Type.REAL, graph).expression();
  }
}
