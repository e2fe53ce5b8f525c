package io.lambo.runner.problems.sif.evaluation;

import io.lambo.runner.problems.sif.model.GroupModel;
import io.lambo.runner.problems.sif.model.SparseMatrix;
import io.lambo.runner.problems.sif.model.StridedEntries;
import io.lambo.solver.Objective;
import io.lambo.solver.arrays.CsrMatrix;
import io.lambo.solver.arrays.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The sum of some groups: its value, gradient and Hessian products. It keeps what it has worked out
 * at the last x, and allocates nothing but whole Hessians. Each thread needs its own.
 */
public final class Evaluator implements Objective.WithHessian {
  private final GroupModel model;
  private final int n;
  private final ElementBlock[] elements;
  private final GroupBlock[] groups;
  private final double[] negatedConstants;
  private final SparseMatrix linearTransposed;
  private final SparseMatrix weightsTransposed;
  private final StridedEntries.Scratch scratch = new StridedEntries.Scratch();

  // These arrays have one entry for each variable, the fixed ones included.
  private final double[] point;
  private final double[] gradient;
  private final double[] direction;
  private final double[] product;

  // These arrays have one entry for each element.
  private final double[] elementValues;
  private final double[] elementWork;

  // These arrays have one entry for each group.
  private final double[] factors;
  private final double[] groupValues;
  private final double[] groupWork;
  private final double[] groupSlopes;
  private final double[] groupBends;

  private double value;

  /** Built on first use, since most solvers never ask for a whole Hessian. */
  private @Nullable HessianTerms terms;

  /**
   * The highest order of derivative that is up to date at the point; −1 if not even the value is.
   */
  private int order = -1;

  public Evaluator(GroupModel model) {
    this(model, false);
  }

  /**
   * Allocates the workspace for a model.
   *
   * @param separately whether the caller also needs each group's value, and may change the groups'
   *     factors
   */
  Evaluator(GroupModel model, boolean separately) {
    this.model = model;
    factors = separately ? model.factors().clone() : model.factors();
    groupValues = new double[separately ? factors.length : 0];
    n = model.n();
    linearTransposed = model.linear().transposed();
    weightsTransposed = model.weights().transposed();
    point = model.start().clone();
    gradient = new double[point.length];
    direction = new double[point.length];
    product = new double[point.length];
    elementValues = new double[model.elementCount()];
    elementWork = new double[elementValues.length];
    negatedConstants = Arrays.stream(model.constants()).map(b -> -b).toArray();
    groupWork = new double[negatedConstants.length];
    groupSlopes = new double[groupWork.length];
    groupBends = new double[groupWork.length];
    Arrays.fill(groupSlopes, 1);
    elements =
        model.elements().stream()
            .map(block -> new ElementBlock(block, elementValues, scratch))
            .toArray(ElementBlock[]::new);
    groups = model.groups().stream().map(GroupBlock::new).toArray(GroupBlock[]::new);
  }

  @Override
  public double value(double[] x) {
    reach(x, 0);
    return value;
  }

  @Override
  public void gradient(double[] x, double[] out) {
    reach(x, 1);
    System.arraycopy(gradient, 0, out, 0, n);
  }

  @Override
  public void hessianProduct(double[] x, double[] v, double[] out) {
    reach(x, 2);
    System.arraycopy(v, 0, direction, 0, n);
    for (ElementBlock block : elements) {
      block.push(direction, elementWork);
    }
    model.linear().multiply(direction, groupWork, scratch);
    model.weights().addProduct(elementWork, groupWork, scratch);
    for (int i = 0; i < groupWork.length; i++) {
      // An element with an infinite slope must not spoil a group that has no curvature.
      groupWork[i] = groupBends[i] == 0 ? 0 : groupWork[i] * groupBends[i] * factors[i];
    }
    pullBack(direction, product);
    for (ElementBlock block : elements) {
      block.addProduct(elementWork, product);
    }
    System.arraycopy(product, 0, out, 0, n);
  }

  @Override
  public CsrMatrix sparseHessian(double[] x) {
    reach(x, 2);
    if (terms == null) {
      terms = new HessianTerms(model);
    }
    return terms.hessian(elements, i -> groupBends[i] * factors[i]);
  }

  @Override
  public boolean assemblesHessian() {
    return true;
  }

  /** Returns gᵢ(αᵢ) for each group. */
  double[] groupValues(double[] x) {
    reach(x, 0);
    return groupValues;
  }

  /** Writes the slopes of all elements, and returns the slopes of the groups. */
  double[] slopes(double[] x, double[] elementSlopes) {
    reach(x, 1);
    int next = 0;
    for (ElementBlock block : elements) {
      next = block.copySlopes(elementSlopes, next);
    }
    return groupSlopes;
  }

  /** Sets the factors by which the groups are weighted in the derivatives of their sum. */
  void setFactors(double[] others) {
    if (!Arrays.equals(others, factors)) {
      System.arraycopy(others, 0, factors, 0, factors.length);
      order = Math.min(order, 0);
    }
  }

  private void reach(double[] x, int wanted) {
    if (x.length != n) {
      throw new IllegalArgumentException(
          "the problem has " + n + " variables, and the array " + x.length);
    }
    if (order < 0 || !Arrays.equals(x, 0, n, point, 0, n)) {
      System.arraycopy(x, 0, point, 0, n);
      evaluate();
      order = 0;
    }
    if (order < 1 && wanted >= 1) {
      differentiate();
      order = 1;
    }
    if (order < 2 && wanted == 2) {
      for (ElementBlock block : elements) {
        block.differentiateTwice();
      }
      for (GroupBlock block : groups) {
        block.bends(groupBends);
      }
      order = 2;
    }
  }

  private void evaluate() {
    for (ElementBlock block : elements) {
      block.evaluate(point);
    }
    System.arraycopy(negatedConstants, 0, groupWork, 0, negatedConstants.length);
    model.linear().addProduct(point, groupWork, scratch);
    model.weights().addProduct(elementValues, groupWork, scratch);
    for (GroupBlock block : groups) {
      block.values(groupWork, groupWork);
    }
    System.arraycopy(groupWork, 0, groupValues, 0, groupValues.length);
    value = Vectors.dot(factors, groupWork);
    if (!model.quadratic().isEmpty()) {
      model.quadratic().multiply(point, product, scratch);
      value += Vectors.dot(point, product) / 2;
    }
  }

  private void differentiate() {
    for (GroupBlock block : groups) {
      block.slopes(groupSlopes);
    }
    Entrywise.multiply(factors, groupSlopes, groupWork);
    pullBack(point, gradient);
    for (ElementBlock block : elements) {
      block.addGradient(elementWork, gradient);
    }
  }

  /** With w in groupWork, sets out = Aᵀw + Qz and elementWork = Wᵀw. */
  private void pullBack(double[] z, double[] out) {
    linearTransposed.multiply(groupWork, out, scratch);
    model.quadratic().addProduct(z, out, scratch);
    weightsTransposed.multiply(groupWork, elementWork, scratch);
  }
}
