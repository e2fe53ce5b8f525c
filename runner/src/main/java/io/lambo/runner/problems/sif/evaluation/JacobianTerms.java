package io.lambo.runner.problems.sif.evaluation;

import io.lambo.runner.problems.sif.model.GroupModel;
import io.lambo.runner.problems.sif.model.SparseMatrix;
import io.lambo.solver.arrays.CsrMatrix;

/**
 * The Jacobian of a model's groups, whose row i is (gᵢ′/sᵢ)(Aᵢ + Σₖ Wᵢₖ∇eₖ). It is kept as a list
 * of terms, each a fixed coefficient times one slope of an element, so that its cost is in
 * proportion to its entries.
 */
final class JacobianTerms {
  private final double[] inverseScales;
  private final int[] places;

  /**
   * The derivative of each element with respect to each of its arguments, followed by a 1 for the
   * linear terms A.
   */
  private final double[] slopes;

  private final CsrMatrix pattern;

  /**
   * The coefficient of each slope in each entry of the Jacobian, with one row for each entry of the
   * pattern.
   */
  private final CsrMatrix coefficients;

  /**
   * Lists the terms of a model's Jacobian.
   *
   * @param places for each row of the Jacobian, the index of its group
   */
  JacobianTerms(GroupModel model, int[] places) {
    this.places = places;
    inverseScales = model.factors();
    int count =
        model.elements().stream().mapToInt(each -> each.count() * each.ranges().size()).sum();
    slopes = new double[count + 1];
    slopes[count] = 1;
    int[] rows = new int[places.length];
    for (int i = 0; i < places.length; i++) {
      rows[places[i]] = i;
    }
    CsrMatrix.Builder entries = new CsrMatrix.Builder(places.length, model.n());
    forEachTerm(
        model, (group, variable, slope, coefficient) -> entries.add(rows[group], variable, 0));
    CsrMatrix zeros = entries.build();
    CsrMatrix.Builder terms = new CsrMatrix.Builder(zeros.values().length, slopes.length);
    forEachTerm(
        model,
        (group, variable, slope, coefficient) ->
            terms.add(zeros.indexOf(rows[group], variable), slope, coefficient));
    pattern = zeros;
    coefficients = terms.build();
  }

  private interface TermSink {
    void add(int group, int variable, int slope, double coefficient);
  }

  /**
   * Returns the array to fill with the elements' slopes, block by block and argument by argument.
   */
  double[] elementSlopes() {
    return slopes;
  }

  /** Returns the Jacobian of the groups' arguments, A + W∇e. */
  CsrMatrix ofArguments() {
    return pattern.withValues(coefficients.times(slopes));
  }

  CsrMatrix jacobian(double[] groupSlopes) {
    double[] values = coefficients.times(slopes);
    int[] starts = pattern.rowStarts();
    for (int i = 0; i < places.length; i++) {
      double factor = inverseScales[places[i]] * groupSlopes[places[i]];
      for (int k = starts[i]; k < starts[i + 1]; k++) {
        values[k] *= factor;
      }
    }
    return pattern.withValues(values);
  }

  /**
   * Passes the sink every term. The fixed variables, which come after the free ones, have no terms.
   */
  private void forEachTerm(GroupModel model, TermSink sink) {
    model
        .linear()
        .forEach(
            (group, variable, coefficient) -> {
              if (variable < model.n()) {
                sink.add(group, variable, slopes.length - 1, coefficient);
              }
            });
    CsrMatrix.Builder weights = new CsrMatrix.Builder(model.elementCount(), places.length);
    model.weights().transposed().forEach(weights::add);
    CsrMatrix uses = weights.build();
    int next = 0;
    for (GroupModel.Block block : model.elements()) {
      for (SparseMatrix range : block.ranges()) {
        int first = next;
        range.forEach(
            (member, variable, coefficient) -> {
              int element = block.offset() + member;
              for (int k = uses.rowStarts()[element];
                  variable < model.n() && k < uses.rowStarts()[element + 1];
                  k++) {
                sink.add(
                    uses.columns()[k], variable, first + member, uses.values()[k] * coefficient);
              }
            });
        next += block.count();
      }
    }
  }
}
