package io.lambo.runner.problems.sif.evaluation;

import io.lambo.runner.problems.sif.model.GroupModel;
import io.lambo.runner.problems.sif.model.SparseMatrix;
import io.lambo.solver.arrays.CsrMatrix;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The Hessian of a sum of groups, GᵀDG + RᵀBR + Q. The rows of G are the gradients of the groups'
 * arguments, and D has the groups' second derivatives. R gives the elements' arguments from x, and
 * B has the elements' weighted second derivatives.
 */
final class HessianTerms {
  private final JacobianTerms arguments;
  private final int[] curvedGroups;
  private final int groupCount;
  private final CsrMatrix ranges;
  private final CsrMatrix quadratic;

  HessianTerms(GroupModel model) {
    int n = model.n();
    groupCount = model.factors().length;
    arguments = new JacobianTerms(model, IntStream.range(0, groupCount).toArray());
    curvedGroups =
        model.groups().stream()
            .filter(block -> !block.formula().bends().isEmpty())
            .flatMapToInt(block -> IntStream.range(block.offset(), block.offset() + block.count()))
            .sorted()
            .toArray();
    // The fixed variables come after the free ones, and have no entries.
    CsrMatrix.Builder rows = new CsrMatrix.Builder(arguments.elementSlopes().length, n);
    int next = 0;
    for (GroupModel.Block block : model.elements()) {
      for (SparseMatrix range : block.ranges()) {
        int first = next;
        range.forEach(
            (member, variable, weight) -> {
              if (variable < n) {
                rows.add(first + member, variable, weight);
              }
            });
        next += block.count();
      }
    }
    ranges = rows.build();
    CsrMatrix.Builder free = new CsrMatrix.Builder(n, n);
    model
        .quadratic()
        .forEach(
            (row, column, value) -> {
              if (row < n && column < n) {
                free.add(row, column, value);
              }
            });
    quadratic = free.build();
  }

  /**
   * Assembles the Hessian from blocks whose second derivatives are current.
   *
   * @param groupBend each group's second derivative, times its factor
   */
  CsrMatrix hessian(ElementBlock[] elements, IntToDoubleFunction groupBend) {
    CsrMatrix.Builder bends = new CsrMatrix.Builder(ranges.rowCount(), ranges.rowCount());
    int next = 0;
    for (ElementBlock block : elements) {
      block.addBends(bends, next);
      next = block.copySlopes(arguments.elementSlopes(), next);
    }
    return Congruence.of(
            arguments.ofArguments(), Congruence.diagonal(groupCount, curvedGroups, groupBend))
        .plus(1, Congruence.of(ranges, bends.build()))
        .plus(1, quadratic);
  }
}
