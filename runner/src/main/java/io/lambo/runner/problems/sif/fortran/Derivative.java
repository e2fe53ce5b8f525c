package io.lambo.runner.problems.sif.fortran;

import static io.lambo.runner.problems.sif.fortran.Operation.ADD;
import static io.lambo.runner.problems.sif.fortran.Operation.AT_MOST;
import static io.lambo.runner.problems.sif.fortran.Operation.COS;
import static io.lambo.runner.problems.sif.fortran.Operation.COSH;
import static io.lambo.runner.problems.sif.fortran.Operation.DIVIDE;
import static io.lambo.runner.problems.sif.fortran.Operation.EXP;
import static io.lambo.runner.problems.sif.fortran.Operation.LOG;
import static io.lambo.runner.problems.sif.fortran.Operation.MULTIPLY;
import static io.lambo.runner.problems.sif.fortran.Operation.NEGATE;
import static io.lambo.runner.problems.sif.fortran.Operation.SIGN;
import static io.lambo.runner.problems.sif.fortran.Operation.SIN;
import static io.lambo.runner.problems.sif.fortran.Operation.SINH;
import static io.lambo.runner.problems.sif.fortran.Operation.SQRT;
import static io.lambo.runner.problems.sif.fortran.Operation.SUBTRACT;
import static io.lambo.runner.problems.sif.fortran.Operation.TRUNCATE;

import java.util.Arrays;

/** Differentiates expressions of a graph by the chain rule, into the same graph. */
public final class Derivative {
  private final Graph graph;
  private final int zero;
  private final int one;

  /** Prepares to work on this graph. */
  public Derivative(Graph graph) {
    this.graph = graph;
    zero = graph.constant(0);
    one = graph.constant(1);
  }

  /** Returns the derivative of each expression with respect to an input. */
  public int[] of(int[] expressions, int input) {
    boolean[] needed = graph.neededBy(expressions);
    int[] slopes = new int[needed.length];
    for (int i = 0; i < needed.length; i++) {
      if (needed[i]) {
        slopes[i] = i == input ? one : slope(i, slopes);
      }
    }
    return Arrays.stream(expressions).map(each -> slopes[each]).toArray();
  }

  private int slope(int y, int[] slopes) {
    Graph.Node node = graph.node(y);
    int a = node.a();
    int b = node.b();
    int da = a < 0 ? zero : slopes[a];
    int db = b < 0 ? zero : slopes[b];
    if (da == zero && db == zero) {
      return zero;
    }
    return switch (node.operation()) {
      case SELECT -> graph.select(da, db, node.c());
      case ADD -> plus(da, db);
      case SUBTRACT -> minus(da, db);
      case MULTIPLY -> plus(times(da, b), times(a, db));
      case DIVIDE -> over(minus(da, times(y, db)), b);
      case POWER ->
          plus(
              times(times(b, graph.power(a, minus(b, one))), da),
              times(times(y, graph.apply(LOG, a)), db));
      case REMAINDER -> minus(da, times(graph.apply(TRUNCATE, over(a, b)), db));
      case SIGN -> times(times(sign(a), sign(b)), da);
      case MAX -> graph.select(da, db, graph.apply(AT_MOST, b, a));
      case MIN -> graph.select(da, db, graph.apply(AT_MOST, a, b));
      case ATAN2 -> over(minus(times(b, da), times(a, db)), plus(times(a, a), times(b, b)));
      default -> times(ofOneOperand(node.operation(), a, y), da);
    };
  }

  private int ofOneOperand(Operation operation, int a, int y) {
    return switch (operation) {
      case NEGATE -> graph.constant(-1);
      case ABS -> sign(a);
      case SQRT -> over(graph.constant(0.5), y);
      case EXP -> y;
      case LOG -> over(one, a);
      case LOG10 -> over(graph.constant(1 / StrictMath.log(10)), a);
      case SIN -> graph.apply(COS, a);
      case COS -> graph.apply(NEGATE, graph.apply(SIN, a));
      case TAN -> plus(one, times(y, y));
      case ASIN -> over(one, graph.apply(SQRT, minus(one, times(a, a))));
      case ACOS -> over(graph.constant(-1), graph.apply(SQRT, minus(one, times(a, a))));
      case ATAN -> over(one, plus(one, times(a, a)));
      case SINH -> graph.apply(COSH, a);
      case COSH -> graph.apply(SINH, a);
      case TANH -> minus(one, times(y, y));
      case ASINH -> over(one, graph.apply(COSH, y));
      case ACOSH -> over(one, graph.apply(SINH, y));
      case ATANH -> over(one, minus(one, times(a, a)));
      case ERF -> times(graph.constant(2 / Math.sqrt(Math.PI)), bell(a));
      case ERFC -> times(graph.constant(-2 / Math.sqrt(Math.PI)), bell(a));
      case ERFC_SCALED -> minus(times(plus(a, a), y), graph.constant(2 / Math.sqrt(Math.PI)));
      // Comparisons and roundings are constant wherever they have a derivative.
      default -> zero;
    };
  }

  private int bell(int a) {
    return graph.apply(EXP, graph.apply(NEGATE, times(a, a)));
  }

  private int sign(int a) {
    return graph.apply(SIGN, one, a);
  }

  private int plus(int a, int b) {
    return a == zero ? b : b == zero ? a : graph.apply(ADD, a, b);
  }

  private int minus(int a, int b) {
    return b == zero ? a : graph.apply(SUBTRACT, a, b);
  }

  private int times(int a, int b) {
    if (a == zero || b == zero) {
      return zero;
    }
    return a == one ? b : b == one ? a : graph.apply(MULTIPLY, a, b);
  }

  private int over(int a, int b) {
    return a == zero ? zero : graph.apply(DIVIDE, a, b);
  }
}
