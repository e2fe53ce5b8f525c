package io.lambo.solver.autodiff;

import io.lambo.solver.internal.algebra.Vectors;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/** A formula's nodes in the order they are computed, and the four sweeps over them. */
final class Tape {
  private final Node input;
  private final Node output;
  private final Node[] nodes;
  private boolean evaluated;

  private Tape(Node input, Node result) {
    this.input = input;
    Set<Node> varying = new LinkedHashSet<>();
    for (Node node : inputsFirst(input, result)) {
      if (node == input || node.inputs().stream().anyMatch(varying::contains)) {
        varying.add(node);
      } else if (node instanceof Node.Leaf leaf && leaf.variable) {
        throw new IllegalArgumentException(
            "the formula uses a Vec that was made from another formula's variables");
      } else {
        node.settle();
      }
    }
    // The sweeps write to the output, and a constant may be shared with other formulas.
    output = varying.contains(result) ? result : Terms.of(result).times(1).node();
    varying.add(output);
    varying.forEach(Node::allocate);
    nodes = varying.toArray(Node[]::new);
    for (Node node : nodes) {
      // A reverse sweep starts at the last node, so the last node to use an input writes its
      // adjoints first.
      node.inputs().stream()
          .filter(varying::contains)
          .forEach(each -> each.firstPulledBy = node.overwrites() ? node : null);
    }
  }

  /** Records a formula of n variables. */
  static Tape of(int n, UnaryOperator<Vec> formula) {
    if (n < 1) {
      throw new IllegalArgumentException("a formula needs at least one variable, not " + n);
    }
    Node variables = new Node.Leaf(new double[n], true);
    return new Tape(variables, formula.apply(Vec.of(variables)).node());
  }

  /** Returns the nodes that vary with x, each after its inputs. */
  List<Node> nodes() {
    return List.of(nodes);
  }

  Node input() {
    return input;
  }

  Node output() {
    return output;
  }

  /** Evaluates at x unless the values are already those of x, and returns whether it had to. */
  boolean moveTo(double[] x) {
    requireSize(x);
    if (evaluated && Arrays.equals(x, input.value)) {
      return false;
    }
    evaluated = false;
    Vectors.copy(x, input.value);
    for (Node node : nodes) {
      node.evaluate();
    }
    evaluated = true;
    return true;
  }

  /** Carries the output's adjoint w back to the input, where it is Jᵀw. */
  void pullAdjoint() {
    for (int i = 0; i < nodes.length - 1; i++) {
      clear(nodes[i], nodes[i].adjoint);
    }
    for (int i = nodes.length - 1; i >= 0; i--) {
      nodes[i].pullAdjoint();
    }
  }

  /** Carries v to the output, where it is Jv. The adjoints must be current. */
  double[] pushTangent(double[] v) {
    requireSize(v);
    Vectors.copy(v, input.tangent);
    for (Node node : nodes) {
      node.pushTangent();
    }
    return output.tangent;
  }

  /** Carries the output's adjoint tangent u back to the input: Jᵀu + Σ wᵢ∇²Fᵢv. */
  void pullAdjointTangent() {
    for (int i = 0; i < nodes.length - 1; i++) {
      clear(nodes[i], nodes[i].adjointTangent);
    }
    for (int i = nodes.length - 1; i >= 0; i--) {
      nodes[i].pullAdjointTangent();
    }
  }

  /**
   * Carries the output's adjoint tangent u back to the input as Jᵀu alone, without second
   * derivatives. It reuses the adjoint sweep by swapping the arrays.
   */
  void pullFirstOrder() {
    swapAdjoints();
    pullAdjoint();
    swapAdjoints();
  }

  private static void clear(Node node, double[] array) {
    if (node.firstPulledBy == null) {
      Vectors.clear(array);
    }
  }

  private void swapAdjoints() {
    for (Node node : nodes) {
      double[] kept = node.adjoint;
      node.adjoint = node.adjointTangent;
      node.adjointTangent = kept;
    }
  }

  private void requireSize(double[] x) {
    if (x.length != input.size) {
      throw new IllegalArgumentException(
          "the formula has " + input.size + " variables, and the array " + x.length);
    }
  }

  /**
   * Sorts the nodes so that each follows its inputs. It avoids recursion, since a recurrence can
   * chain thousands of nodes.
   */
  private static Set<Node> inputsFirst(Node input, Node output) {
    Set<Node> sorted = new LinkedHashSet<>(List.of(input));
    Deque<Node> stack = new ArrayDeque<>(List.of(output));
    while (!stack.isEmpty()) {
      Node node = stack.peek();
      List<Node> waiting = node.inputs().stream().filter(each -> !sorted.contains(each)).toList();
      if (waiting.isEmpty()) {
        sorted.add(stack.pop());
      }
      waiting.forEach(stack::push);
    }
    return sorted;
  }
}
