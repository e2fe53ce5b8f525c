package io.lambo.runner.problems;

import java.util.function.IntUnaryOperator;

/**
 * A problem's valid sizes.
 *
 * @param size the size for each whole k from {@code first} on, increasing
 * @param max the largest size allowed
 */
public record ValidSizes(IntUnaryOperator size, int first, int max) {
  public static final ValidSizes ANY = from(2);

  /** For the problems whose every evaluation takes O(n²) time or memory. */
  public static final ValidSizes DENSE = new ValidSizes(k -> k, 2, 5_000);

  public static ValidSizes from(int least) {
    return of(k -> k, least);
  }

  public static ValidSizes of(IntUnaryOperator size, int first) {
    return new ValidSizes(size, first, Integer.MAX_VALUE);
  }

  int atLeast(int n) {
    return size.applyAsInt(indexAtLeast(n));
  }

  /** Returns the valid size nearest to n. */
  int nearest(int n) {
    int above = atLeast(n);
    int below = size.applyAsInt(Math.max(first, indexAtLeast(n) - 1));
    return n - below < above - n ? below : above;
  }

  /** Returns the least k whose size is at least n. For a grid or a matrix, k is its side. */
  public int indexAtLeast(int n) {
    int k = first;
    while (size.applyAsInt(k) < n) {
      k++;
    }
    return k;
  }
}
