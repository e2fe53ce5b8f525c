package io.lambo.solver.autodiff;

import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One operation on whole arrays. Beside its value it holds the value's derivative along a direction
 * (tangent), the objective's derivative with respect to it (adjoint), and the adjoint's derivative
 * along the direction. Sweeps toward the output overwrite; sweeps toward the input add.
 */
abstract class Node {
  private static final double[] NONE = {};

  final int size;
  double[] value = NONE;
  double[] tangent = NONE;
  double[] adjoint = NONE;
  double[] adjointTangent = NONE;

  /**
   * The node that writes this node's adjoints first in a reverse sweep, if it overwrites them, so
   * that they need no clearing. Otherwise null.
   */
  @Nullable Node firstPulledBy;

  private boolean settled;

  Node(int size) {
    this.size = size;
  }

  abstract List<Node> inputs();

  /**
   * Receives the partial derivative of one entry of a node with respect to one entry of an input.
   */
  @FunctionalInterface
  interface Partials {
    void add(int entry, Node source, int place, double slope);
  }

  /**
   * Passes the sink this node's partial derivatives with respect to its inputs, at the current
   * values. The sparsity pattern is the same on every call.
   */
  abstract void partials(Partials sink);

  /** Whether this node is linear in those of its inputs that vary with x. */
  boolean isLinearIn(Predicate<Node> varies) {
    return false;
  }

  abstract void evaluate();

  abstract void pullAdjoint();

  abstract void pushTangent();

  abstract void pullAdjointTangent();

  /**
   * Whether this node overwrites the adjoints of an input whose {@link #firstPulledBy} it is,
   * instead of adding to them.
   */
  boolean overwrites() {
    return false;
  }

  /** Makes the arrays. Only nodes that the output depends on get them. */
  void allocate() {
    value = value.length == size ? value : new double[size];
    tangent = new double[size];
    adjoint = new double[size];
    adjointTangent = new double[size];
  }

  /** Computes a node that does not depend on x, once, however many formulas and threads use it. */
  synchronized void settle() {
    if (!settled) {
      allocate();
      evaluate();
      settled = true;
    }
  }

  /** The variables, or constants. */
  static final class Leaf extends Node {
    final boolean variable;

    Leaf(double[] values, boolean variable) {
      super(values.length);
      this.variable = variable;
      value = values;
    }

    @Override
    List<Node> inputs() {
      return List.of();
    }

    @Override
    void partials(Partials sink) {}

    @Override
    void evaluate() {}

    @Override
    void pullAdjoint() {}

    @Override
    void pushTangent() {}

    @Override
    void pullAdjointTangent() {}
  }
}
