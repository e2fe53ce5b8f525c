package io.lambo.runner.problems.bbob;

/** An immutable map of the search space to itself. A chain reads in the order it is applied. */
@FunctionalInterface
interface Transformation {

  /** Replaces z by its image. */
  void apply(double[] z, Scratch scratch);

  /** Returns this transformation followed by another. */
  default Transformation then(Transformation next) {
    return (z, scratch) -> {
      apply(z, scratch);
      next.apply(z, scratch);
    };
  }

  /** Returns a formula taken at the image of this transformation. */
  default Formula into(Formula formula) {
    return (z, scratch) -> {
      apply(z, scratch);
      return formula.at(z, scratch);
    };
  }
}
