package io.lambo.solver.autodiff;

import io.lambo.solver.internal.algebra.Vectors;
import java.util.List;
import java.util.function.Predicate;

/** A product of two nodes. Each subclass implements the product and its two transposes. */
abstract class Bilinear extends Node {
  final Node left;
  final Node right;

  Bilinear(Node left, Node right, int size) {
    super(size);
    this.left = left;
    this.right = right;
  }

  /** Adds a∘b to out. */
  abstract void addProduct(double[] a, double[] b, double[] out);

  /** Adds the gradient of w·(a∘b) with respect to a. */
  abstract void addToLeft(double[] w, double[] b, double[] out);

  /** Adds the gradient of w·(a∘b) with respect to b. */
  abstract void addToRight(double[] a, double[] w, double[] out);

  @Override
  List<Node> inputs() {
    return List.of(left, right);
  }

  @Override
  boolean isLinearIn(Predicate<Node> varies) {
    return !(varies.test(left) && varies.test(right));
  }

  @Override
  void evaluate() {
    Vectors.clear(value);
    addProduct(left.value, right.value, value);
  }

  @Override
  void pullAdjoint() {
    addToLeft(adjoint, right.value, left.adjoint);
    addToRight(left.value, adjoint, right.adjoint);
  }

  @Override
  void pushTangent() {
    Vectors.clear(tangent);
    addProduct(left.tangent, right.value, tangent);
    addProduct(left.value, right.tangent, tangent);
  }

  @Override
  void pullAdjointTangent() {
    addToLeft(adjointTangent, right.value, left.adjointTangent);
    addToLeft(adjoint, right.tangent, left.adjointTangent);
    addToRight(left.value, adjointTangent, right.adjointTangent);
    addToRight(left.tangent, adjoint, right.adjointTangent);
  }

  static Node entrywise(Node left, Node right) {
    return new Bilinear(left, right, left.size) {
      @Override
      void partials(Partials sink) {
        for (int i = 0; i < size; i++) {
          sink.add(i, left, i, right.value[i]);
          sink.add(i, right, i, left.value[i]);
        }
      }

      @Override
      void addProduct(double[] a, double[] b, double[] out) {
        Vectors.addProducts(1, a, b, out);
      }

      @Override
      void addToLeft(double[] w, double[] b, double[] out) {
        addProduct(w, b, out);
      }

      @Override
      void addToRight(double[] a, double[] w, double[] out) {
        addProduct(a, w, out);
      }
    };
  }
}
