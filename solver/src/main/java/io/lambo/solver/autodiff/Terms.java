package io.lambo.solver.autodiff;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A vector held as a list of terms, until something nonlinear needs its entries. Slices, sums and
 * joins thus cost no node of their own.
 *
 * <p>Terms are merged only where the order of the floating-point operations stays as written: a
 * factor is never spread over a sum, since 10a − 10b loses the digits that 10(a − b) keeps.
 */
final class Terms {
  private final int size;
  private final List<Term> terms;
  private final boolean overlapping;
  private @Nullable Node node;

  private Terms(int size, List<Term> terms, boolean overlapping) {
    this.size = size;
    this.terms = terms;
    this.overlapping = overlapping;
  }

  static Terms of(Node node) {
    Terms whole = single(node.size, new Term(node, 0, 1, 0, 1, node.size, 1));
    whole.node = node;
    return whole;
  }

  static Terms filled(int size, double constant) {
    return single(size, new Term(null, 0, 0, 0, 1, size, constant));
  }

  static Terms single(int size, Term term) {
    return new Terms(size, List.of(term), false);
  }

  /** Lays parts out so that entry i of part k lands at offsets[k] + i·step. */
  static Terms joined(List<Terms> parts, int[] offsets, int step) {
    List<Term> all = new ArrayList<>();
    int size = 0;
    boolean overlapping = false;
    for (int k = 0; k < offsets.length; k++) {
      Terms part = parts.get(k).current();
      for (Term term : part.terms) {
        all.add(term.placed(offsets[k], step));
      }
      size = Math.addExact(size, part.size);
      overlapping |= part.overlapping;
    }
    return new Terms(size, all, overlapping);
  }

  int size() {
    return size;
  }

  synchronized Node node() {
    if (node == null) {
      node = new Affine(size, terms);
    }
    return node;
  }

  Terms plus(Terms other) {
    List<Term> all = new ArrayList<>(current().terms);
    all.addAll(other.flat().terms);
    return new Terms(size, all, true);
  }

  Terms times(double factor) {
    return new Terms(size, flat().terms.stream().map(term -> term.scaled(factor)).toList(), false);
  }

  /** Returns a form with at most one term for each entry. */
  private Terms flat() {
    return overlapping ? of(node()) : current();
  }

  /**
   * Returns this vector in terms of its node if it has one, since the node's entries are computed
   * anyway.
   */
  private synchronized Terms current() {
    return node == null ? this : of(node);
  }
}
