package io.lambo.solver.autodiff;

import io.lambo.solver.internal.algebra.Chunks;
import java.util.Arrays;
import java.util.function.Function;

/**
 * Applies terms to a long array block by block, so that each block is fetched once however many
 * terms meet there. It is added up in arrays of one index, which HotSpot vectorises. Every entry
 * gets its terms in their order, so the bits are those of plain loops.
 */
final class Stripes {
  static final int BLOCK = 2048;

  private static final double[] ONE = {1};
  private static final ThreadLocal<Stripes> OWN = ThreadLocal.withInitial(Stripes::new);

  private final double[] sum = new double[BLOCK];
  private final double[] part = new double[BLOCK];

  private Stripes() {}

  /**
   * Writes the sum of the terms over out. The function {@code array} selects which array of each
   * source node is read.
   */
  static void forward(
      Term[] terms, Function<Node, double[]> array, boolean constants, double[] out) {
    Chunks.share(
        out.length, (from, to) -> OWN.get().forward(terms, array, constants, out, from, to));
  }

  /**
   * Applies the transposes of terms that share one source node, and adds the result to out or
   * overwrites out.
   */
  static void backward(Term[] terms, double[] in, double[] out, boolean overwrite) {
    Chunks.share(out.length, (from, to) -> OWN.get().backward(terms, in, out, overwrite, from, to));
  }

  private void forward(
      Term[] terms,
      Function<Node, double[]> array,
      boolean constants,
      double[] out,
      int from,
      int to) {
    for (int start = from; start < to; start += BLOCK) {
      Arrays.fill(sum, 0);
      for (Term term : terms) {
        Node source = term.source();
        if (source != null) {
          add(
              term,
              array.apply(source),
              term.from(),
              term.fromStep(),
              term.to() - start,
              term.toStep());
        } else if (constants) {
          add(term, ONE, 0, 0, term.to() - start, term.toStep());
        }
      }
      System.arraycopy(sum, 0, out, start, Math.min(BLOCK, out.length - start));
    }
  }

  private void backward(
      Term[] terms, double[] in, double[] out, boolean overwrite, int from, int to) {
    for (int start = from; start < to; start += BLOCK) {
      int length = Math.min(BLOCK, out.length - start);
      if (overwrite) {
        Arrays.fill(sum, 0);
      } else {
        System.arraycopy(out, start, sum, 0, length);
      }
      for (Term term : terms) {
        add(term, in, term.to(), term.toStep(), term.from() - start, term.fromStep());
      }
      System.arraycopy(sum, 0, out, start, length);
    }
  }

  /** Adds c·in[i + k·iStep] to sum[j + k·jStep], for those k of the term that fall in the block. */
  private void add(Term term, double[] in, int i, int iStep, int j, int jStep) {
    int first = Math.max(0, -Math.floorDiv(j, jStep));
    int end = Math.min(term.length(), Math.floorDiv(BLOCK - 1 - j, jStep) + 1);
    double c = term.scale();
    double[] a = part;
    double[] b = sum;
    if (first < end && jStep == 1 && iStep <= 1) {
      if (iStep == 1) {
        System.arraycopy(in, i + first, a, j + first, end - first);
      } else {
        Arrays.fill(a, in[i]);
      }
      for (int k = j + first; k < j + end; k++) {
        b[k] += c * a[k];
      }
    } else {
      for (int k = first; k < end; k++) {
        b[j + k * jStep] += c * in[i + k * iStep];
      }
    }
  }
}
