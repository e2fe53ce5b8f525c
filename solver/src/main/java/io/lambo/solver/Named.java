package io.lambo.solver;

/** A solver, problem or subspace that users pick by name. */
public interface Named {

  /** Returns the name: letters, digits, '-', '_' and '.'. Letter case is ignored. */
  String name();

  /** Returns one line for listings. */
  default String description() {
    return "";
  }
}
