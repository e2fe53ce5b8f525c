package io.lambo.runner.grid.catalog;

import java.util.List;
import java.util.Optional;

/**
 * One of the sixteen solvers of He and Xie's paper.
 *
 * @param subscript the subscript of the symbol S that the paper gives its subspace
 * @param superscript that symbol's superscript
 */
public record PaperSolver(String name, String subscript, String superscript) {
  /** s1 to s16, in order. */
  public static final List<PaperSolver> ALL =
      List.of(
          new PaperSolver("s1", "B", "(1,0)"),
          new PaperSolver("s2", "l", "(1,0)"),
          new PaperSolver("s3", "s1,s2", "(1,0)"),
          new PaperSolver("s4", "<s1,s2>", "(1,0)"),
          new PaperSolver("s5", "B", "(1,σ)"),
          new PaperSolver("s6", "l", "(1,σ)"),
          new PaperSolver("s7", "s1,s2", "(1,σ)"),
          new PaperSolver("s8", "<s1,s2>", "(1,σ)"),
          new PaperSolver("s9", "B", "(2,0)"),
          new PaperSolver("s10", "l", "(2,0)"),
          new PaperSolver("s11", "<s1>,<s2>", "(2,0)"),
          new PaperSolver("s12", "<s1,s2>", "(2,0)"),
          new PaperSolver("s13", "B", "(2,σ)"),
          new PaperSolver("s14", "l", "(2,σ)"),
          new PaperSolver("s15", "<s1>,<s2>", "(2,σ)"),
          new PaperSolver("s16", "<s1,s2>", "(2,σ)"));

  /** Returns the solver with this name, which has no options. */
  public static Optional<PaperSolver> named(String name) {
    return ALL.stream().filter(solver -> solver.name.equals(name)).findFirst();
  }
}
