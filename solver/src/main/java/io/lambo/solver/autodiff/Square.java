package io.lambo.solver.autodiff;

import io.lambo.solver.internal.algebra.Vectors;
import java.util.List;

/** The entrywise square, common enough to have a node that stores no derivatives. */
final class Square extends Node {
  private final Node in;

  Square(Node in) {
    super(in.size);
    this.in = in;
  }

  @Override
  List<Node> inputs() {
    return List.of(in);
  }

  @Override
  void partials(Partials sink) {
    for (int i = 0; i < size; i++) {
      sink.add(i, in, i, 2 * in.value[i]);
    }
  }

  @Override
  void evaluate() {
    Vectors.products(1, in.value, in.value, value);
  }

  @Override
  void pullAdjoint() {
    Vectors.addProducts(2, in.value, adjoint, in.adjoint);
  }

  @Override
  void pushTangent() {
    Vectors.products(2, in.value, in.tangent, tangent);
  }

  @Override
  void pullAdjointTangent() {
    Vectors.addProducts(2, in.value, adjointTangent, in.adjointTangent);
    Vectors.addProducts(2, in.tangent, adjoint, in.adjointTangent);
  }
}
