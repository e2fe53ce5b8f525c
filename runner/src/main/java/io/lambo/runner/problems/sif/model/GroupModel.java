package io.lambo.runner.problems.sif.model;

import io.lambo.runner.problems.sif.fortran.Program;
import java.util.List;
import java.util.stream.Stream;

/**
 * Some groups as plain data. Their sum is f(x) = Σ gᵢ(αᵢ)/sᵢ + ½xᵀQx, where α = Ax + We(x) − b, and
 * e holds the elements. The free variables come first. Elements and groups of one type stand
 * together, and the groups without a type come first. Nothing in it is ever changed, so threads may
 * share it.
 *
 * @param n the number of free variables
 * @param start the start, followed by the values of the fixed variables
 * @param linear A
 * @param weights W
 * @param constants b
 * @param factors 1/s
 * @param quadratic Q
 */
@SuppressWarnings("ArrayRecordComponent")
public record GroupModel(
    int n,
    double[] start,
    SparseMatrix linear,
    SparseMatrix weights,
    double[] constants,
    double[] factors,
    SparseMatrix quadratic,
    List<Block> elements,
    List<Block> groups) {

  /**
   * All elements or groups of one type.
   *
   * @param offset the place of the first
   * @param ranges for each of an element type's arguments, the matrix that gives it from x
   * @param parameters for each of the type's parameters, its value in each
   */
  public record Block(
      TypeFormula formula,
      int offset,
      int count,
      List<SparseMatrix> ranges,
      double[][] parameters) {

    /** Returns a new program for these expressions of the formula, on the whole block. */
    public Program program(Stream<Integer> outputs) {
      int inputs = formula.slopes().size() + parameters.length;
      return new Program(formula.graph(), inputs, outputs.mapToInt(each -> each).toArray(), count);
    }
  }

  public int elementCount() {
    return elements.stream().mapToInt(Block::count).sum();
  }
}
