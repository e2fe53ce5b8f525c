package io.lambo.solver.autodiff;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** A sum of terms: slices, shifts, sums, scalings and joins, in one node. */
final class Affine extends Node {
  private final Term[] terms;

  Affine(int size, List<Term> terms) {
    super(size);
    this.terms = terms.toArray(Term[]::new);
  }

  @Override
  List<Node> inputs() {
    return Arrays.stream(terms).map(Term::source).filter(Objects::nonNull).toList();
  }

  @Override
  void evaluate() {
    Arrays.fill(value, 0);
    for (Term term : terms) {
      Node source = term.source();
      if (source == null) {
        term.addConstant(value);
      } else {
        term.forward(source.value, value);
      }
    }
  }

  @Override
  void pushTangent() {
    Arrays.fill(tangent, 0);
    for (Term term : terms) {
      Node source = term.source();
      if (source != null) {
        term.forward(source.tangent, tangent);
      }
    }
  }

  @Override
  void pullAdjoint() {
    for (Term term : terms) {
      Node source = term.source();
      if (source != null) {
        term.backward(adjoint, source.adjoint);
      }
    }
  }

  @Override
  void pullAdjointTangent() {
    for (Term term : terms) {
      Node source = term.source();
      if (source != null) {
        term.backward(adjointTangent, source.adjointTangent);
      }
    }
  }
}
