package io.lambo.runner.problems.bbob;

import java.util.List;
import java.util.stream.IntStream;

/** The two suites of COCO that hold the noiseless BBOB functions. */
public enum Suite {
  /** The functions of 2009, whose rotations are dense. */
  BBOB,
  /** The functions of 2019, whose rotations are permuted blocks and take linear time. */
  LARGESCALE;

  /** The functions of each suite are numbered from 1 to this. */
  public static final int FUNCTIONS = 24;

  private static final int LARGEST_BLOCK = 40;

  /** Returns COCO's name for the suite. */
  public String label() {
    return this == BBOB ? "bbob" : "bbob-largescale";
  }

  /** Returns the 15 instances that COCO runs by default. For bbob they are those of 2018. */
  public List<Integer> instances() {
    IntStream later = this == BBOB ? IntStream.rangeClosed(71, 80) : IntStream.rangeClosed(6, 15);
    return IntStream.concat(IntStream.rangeClosed(1, 5), later).boxed().toList();
  }

  /** Returns how many of n variables one block of a rotation mixes. */
  int blockSize(int n) {
    return this == BBOB ? n : Math.min(n, LARGEST_BLOCK);
  }
}
