package io.lambo.runner.problems.sif.evaluation;

import io.lambo.runner.problems.sif.fortran.Program;
import io.lambo.runner.problems.sif.model.GroupModel;
import io.lambo.runner.problems.sif.model.SparseMatrix;
import io.lambo.runner.problems.sif.model.StridedEntries;
import io.lambo.runner.problems.sif.model.TypeFormula;
import io.lambo.runner.problems.sif.model.TypeFormula.Bend;
import io.lambo.solver.arrays.CsrMatrix;
import java.util.Arrays;
import java.util.stream.Stream;

/** The workspace for all elements of one type, whose arguments are u = Rx. */
final class ElementBlock {
  private final int offset;
  private final int count;
  private final SparseMatrix[] ranges;
  private final SparseMatrix[] transposes;
  private final Bend[] pattern;
  private final Program valueProgram;
  private final Program slopeProgram;
  private final Program bendProgram;
  private final double[][] arguments;
  private final double[][] inputs;
  private final double[][] values;
  private final double[][] slopes;
  private final double[][] bends;
  private final double[][] directions;
  private final double[] weights;
  private final double[] work;
  private final StridedEntries.Scratch scratch;

  /**
   * Allocates the workspace for one block.
   *
   * @param allValues the array, shared by all blocks, that holds the value of every element
   */
  ElementBlock(GroupModel.Block block, double[] allValues, StridedEntries.Scratch scratch) {
    this.scratch = scratch;
    TypeFormula formula = block.formula();
    int width = formula.slopes().size();
    offset = block.offset();
    count = block.count();
    ranges = block.ranges().toArray(SparseMatrix[]::new);
    transposes = block.ranges().stream().map(SparseMatrix::transposed).toArray(SparseMatrix[]::new);
    pattern = formula.bends().toArray(Bend[]::new);
    arguments = new double[width][count];
    inputs =
        Stream.concat(Arrays.stream(arguments), Arrays.stream(block.parameters()))
            .toArray(double[][]::new);
    values = new double[][] {allValues};
    slopes = new double[width][count];
    bends = new double[pattern.length][count];
    directions = new double[width][count];
    weights = new double[count];
    work = new double[count];
    valueProgram = block.program(Stream.of(formula.value()));
    slopeProgram = block.program(formula.slopes().stream());
    bendProgram = block.program(formula.bends().stream().map(Bend::expression));
  }

  void evaluate(double[] x) {
    gather(x, arguments);
    valueProgram.run(inputs, values, offset);
  }

  /** Adds Σ wₖ∇eₖ at the point last evaluated, with a weight wₖ for every element. */
  void addGradient(double[] allWeights, double[] out) {
    slopeProgram.run(inputs, slopes, 0);
    System.arraycopy(allWeights, offset, weights, 0, count);
    for (int i = 0; i < ranges.length; i++) {
      Entrywise.multiply(weights, slopes[i], work);
      transposes[i].addProduct(work, out, scratch);
    }
  }

  /**
   * Copies the current slopes into out, argument by argument from the index {@code from}, and
   * returns the next free index.
   */
  int copySlopes(double[] out, int from) {
    for (int i = 0; i < slopes.length; i++) {
      System.arraycopy(slopes[i], 0, out, from + i * count, count);
    }
    return from + slopes.length * count;
  }

  void differentiateTwice() {
    bendProgram.run(inputs, bends, 0);
  }

  /** Adds wₖ∇²eₖ by the arguments, which are numbered as in {@link #copySlopes}. */
  void addBends(CsrMatrix.Builder out, int from) {
    for (int b = 0; b < pattern.length; b++) {
      int row = from + pattern[b].row() * count;
      int column = from + pattern[b].column() * count;
      for (int k = 0; k < count; k++) {
        out.add(row + k, column + k, weights[k] * bends[b][k]);
        if (row != column) {
          out.add(column + k, row + k, weights[k] * bends[b][k]);
        }
      }
    }
  }

  /** Writes each element's derivative along v. The gradient must be current. */
  void push(double[] v, double[] allChanges) {
    gather(v, directions);
    Entrywise.multiply(slopes[0], directions[0], work);
    for (int i = 1; i < slopes.length; i++) {
      Entrywise.multiplyAdd(slopes[i], directions[i], work);
    }
    System.arraycopy(work, 0, allChanges, offset, count);
  }

  /** Adds the change of Σ wₖ∇eₖ along the v last pushed, given the changes of the weights. */
  void addProduct(double[] allWeightChanges, double[] out) {
    for (int i = 0; i < ranges.length; i++) {
      Arrays.fill(work, 0);
      for (int b = 0; b < pattern.length; b++) {
        if (pattern[b].row() == i || pattern[b].column() == i) {
          Entrywise.multiplyAdd(
              bends[b], directions[pattern[b].row() + pattern[b].column() - i], work);
        }
      }
      double[] slope = slopes[i];
      for (int k = 0; k < count; k++) {
        work[k] = weights[k] * work[k] + allWeightChanges[offset + k] * slope[k];
      }
      transposes[i].addProduct(work, out, scratch);
    }
  }

  private void gather(double[] x, double[][] out) {
    for (int i = 0; i < ranges.length; i++) {
      ranges[i].multiply(x, out[i], scratch);
    }
  }
}
