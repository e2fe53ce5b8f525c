package io.lambo.solver.internal.mdlambo;

import io.lambo.solver.internal.algebra.Vectors;
import io.lambo.solver.subspace.Region;
import io.lambo.solver.subspace.Span;
import io.lambo.solver.subspace.Subspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The subspace at the current iterate: its orthonormal basis P and the products known there. */
public final class Frame implements Span {
  private static final double DEPENDENT = 1e-10;

  /**
   * If at least this share of a vector v lies outside the basis, the product with its new basis
   * vector follows from a known Bv to 12 digits.
   */
  private static final double DERIVABLE = 1e-3;

  private final int n;
  private final Subspace subspace;
  private final double sigma;
  private final Iterates iterates;
  private final Derivatives derivatives;

  private final List<double[]> pool = new ArrayList<>();
  private int used;
  private final List<double[]> owned = new ArrayList<>();
  private final IdentityHashMap<double[], double[]> products = new IdentityHashMap<>();
  private final List<double[]> past = new ArrayList<>();
  private final List<Column> columns = new ArrayList<>();
  private Region region = Region.ALL;

  /** The basis vector {@code unit} = (source − Σ along[j]·p_j) / left. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Column(
      double[] unit, double[] source, double[] along, double left, boolean derivable) {}

  Frame(Subspace subspace, double sigma, Iterates iterates, Derivatives derivatives) {
    n = iterates.current().x().length;
    this.subspace = subspace;
    this.sigma = sigma;
    this.iterates = iterates;
    this.derivatives = derivatives;
  }

  /** Forgets the last iterate's subspace and spans the one at the current iterate. */
  void rebuild() {
    used = 0;
    owned.clear();
    owned.add(gradient());
    products.clear();
    past.clear();
    columns.clear();
    region = subspace.span(this);
  }

  @Override
  public double[] gradient() {
    return iterates.current().gradient();
  }

  @Override
  public List<double[]> past() {
    if (past.isEmpty()) {
      iterates.past().forEach(this::addDirectionTo);
    }
    if (past.isEmpty()) {
      past.add(own());
      Vectors.normalize(gradient(), past.get(0));
    }
    return Collections.unmodifiableList(past);
  }

  @Override
  public double sigma() {
    return sigma;
  }

  @Override
  public double[] hessianTimes(double[] given) {
    double[] v = settled(given);
    double[] product = products.get(v);
    if (product == null) {
      product = own();
      multiply(v, product);
      products.put(v, product);
    }
    return product;
  }

  @Override
  public double[] scratch() {
    if (used == pool.size()) {
      pool.add(new double[n]);
    }
    return pool.get(used++);
  }

  @Override
  public void add(double[] given) {
    if (isWholeSpace()) {
      throw new IllegalStateException(
          subspace.name() + " is the whole space, and must add no vectors");
    }
    double[] v = settled(given);
    double[] unit = own();
    Vectors.copy(v, unit);
    double[] along = new double[columns.size()];
    for (int pass = 0; pass < 2; pass++) {
      for (int j = 0; j < along.length; j++) {
        double part = Vectors.dot(column(j), unit);
        Vectors.add(-part, column(j), unit);
        along[j] += part;
      }
    }
    double length = Vectors.norm(v);
    double left = Vectors.normalize(unit, unit);
    if (left > DEPENDENT * length && Double.isFinite(left)) {
      columns.add(new Column(unit, v, along, left, left >= DERIVABLE * length));
    }
  }

  @Override
  public double[] coordinates(double[] v) {
    if (isWholeSpace()) {
      return v;
    }
    double[] y = new double[columns.size()];
    Arrays.setAll(y, j -> Vectors.dot(column(j), v));
    return y;
  }

  /** Returns the number of basis vectors. */
  public int dimension() {
    return isWholeSpace() ? n : columns.size();
  }

  /** Returns the iterate that the subspace was spanned at. */
  public Iterates.Iterate iterate() {
    return iterates.current();
  }

  /** Writes P·y over {@code out}. */
  public void lift(double[] y, double[] out) {
    if (isWholeSpace()) {
      Vectors.copy(y, out);
      return;
    }
    Arrays.fill(out, 0);
    for (int j = 0; j < y.length; j++) {
      Vectors.add(y[j], column(j), out);
    }
  }

  boolean isWholeSpace() {
    return subspace.isWholeSpace();
  }

  Region region() {
    return region;
  }

  /** Returns Bv if it was already paid for. */
  double @Nullable [] knownProduct(double[] v) {
    return products.get(find(v));
  }

  /** Writes Bv. A product that is not finite counts as zero, which leaves a linear model. */
  void multiply(double[] v, double[] out) {
    derivatives.hessianTimes(this, v, out);
    if (!Vectors.isFinite(out)) {
      Arrays.fill(out, 0);
    }
  }

  /** Returns PᵀBP for a small basis. */
  double[][] projectedHessian() {
    int q = columns.size();
    double[][] h = new double[q][q];
    for (int i = 0; i < q; i++) {
      double[] product = hessianTimesColumn(i);
      for (int j = 0; j <= i; j++) {
        h[i][j] = Vectors.dot(column(j), product);
        h[j][i] = h[i][j];
      }
    }
    return h;
  }

  /**
   * Returns B times basis vector i. It reuses the products that spanned the subspace, so that s16
   * costs five products and not seven.
   */
  private double[] hessianTimesColumn(int i) {
    Column column = columns.get(i);
    double[] known = products.get(column.source());
    if (known == null || !column.derivable()) {
      return hessianTimes(column.unit());
    }
    double[] product = own();
    Vectors.copy(known, product);
    for (int j = 0; j < i; j++) {
      Vectors.add(-column.along()[j], hessianTimes(column(j)), product);
    }
    Vectors.scale(1 / column.left(), product, product);
    products.put(column.unit(), product);
    return product;
  }

  /** Returns an array that only this frame writes to, once. */
  private double[] own() {
    double[] array = scratch();
    owned.add(array);
    return array;
  }

  /**
   * Returns an array that this frame owns and that has v's entries, since a subspace may overwrite
   * its scratch arrays.
   */
  private double[] settled(double[] v) {
    double[] found = find(v);
    if (found == null) {
      found = own();
      Vectors.copy(v, found);
    }
    return found;
  }

  private double @Nullable [] find(double[] v) {
    if (owned.contains(v)) {
      return v;
    }
    return owned.stream().filter(each -> Arrays.equals(each, v)).findFirst().orElse(null);
  }

  private double[] column(int j) {
    return columns.get(j).unit();
  }

  private void addDirectionTo(Iterates.Iterate earlier) {
    double[] s = own();
    Vectors.combine(1, earlier.x(), -1, iterate().x(), s);
    double distance = Vectors.normalize(s, s);
    if (distance == 0) {
      return;
    }
    past.add(s);
    if (!derivatives.isExact() && !isWholeSpace()) {
      // The secant condition gives Bs from gradients that were already paid for.
      double[] product = own();
      Vectors.combine(1 / distance, earlier.gradient(), -1 / distance, gradient(), product);
      products.put(s, product);
    }
  }
}
