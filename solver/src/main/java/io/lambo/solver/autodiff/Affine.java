package io.lambo.solver.autodiff;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;

/** A sum of terms: slices, shifts, sums, scalings and joins, in one node. */
final class Affine extends Node {
  private static final int MOST_STRIPED = 32;

  private final Term[] terms;
  private final boolean striped;
  private final Map<Node, Term[]> bySource = new LinkedHashMap<>();

  Affine(int size, List<Term> terms) {
    super(size);
    this.terms = terms.toArray(Term[]::new);
    striped =
        size > 32 * Stripes.BLOCK
            && terms.size() <= MOST_STRIPED
            && terms.stream().allMatch(Term::advances);
    for (Node source : striped ? inputs() : List.<Node>of()) {
      bySource.put(
          source, terms.stream().filter(term -> term.source() == source).toArray(Term[]::new));
    }
  }

  @Override
  List<Node> inputs() {
    return Arrays.stream(terms).map(Term::source).filter(Objects::nonNull).toList();
  }

  @Override
  void partials(Partials sink) {
    for (Term term : terms) {
      Node source = term.source();
      for (int k = 0; source != null && k < term.length(); k++) {
        sink.add(
            term.to() + k * term.toStep(), source, term.from() + k * term.fromStep(), term.scale());
      }
    }
  }

  @Override
  boolean isLinearIn(Predicate<Node> varies) {
    return true;
  }

  @Override
  void evaluate() {
    if (striped) {
      Stripes.forward(terms, node -> node.value, true, value);
      return;
    }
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
    if (striped) {
      Stripes.forward(terms, node -> node.tangent, false, tangent);
      return;
    }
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
    pull(adjoint, node -> node.adjoint);
  }

  @Override
  void pullAdjointTangent() {
    pull(adjointTangent, node -> node.adjointTangent);
  }

  @Override
  boolean overwrites() {
    return striped;
  }

  private void pull(double[] own, Function<Node, double[]> array) {
    if (striped) {
      for (Map.Entry<Node, Term[]> each : bySource.entrySet()) {
        Node source = each.getKey();
        Stripes.backward(each.getValue(), own, array.apply(source), source.firstPulledBy == this);
      }
      return;
    }
    for (Term term : terms) {
      Node source = term.source();
      if (source != null) {
        term.backward(own, array.apply(source));
      }
    }
  }
}
