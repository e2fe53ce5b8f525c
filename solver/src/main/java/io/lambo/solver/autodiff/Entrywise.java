package io.lambo.solver.autodiff;

import io.lambo.solver.internal.algebra.Vectors;
import java.util.List;

/** A smooth function applied to each entry, with its first two derivatives kept at each x. */
abstract class Entrywise extends Node {
  final Node in;
  double[] slope = {};
  double[] bend = {};

  private Entrywise(Node in) {
    super(in.size);
    this.in = in;
  }

  /** Fills slope and bend at the current values. */
  abstract void differentiate();

  @Override
  void allocate() {
    super.allocate();
    slope = new double[size];
    bend = new double[size];
  }

  @Override
  List<Node> inputs() {
    return List.of(in);
  }

  @Override
  void partials(Partials sink) {
    differentiate();
    for (int i = 0; i < size; i++) {
      sink.add(i, in, i, slope[i]);
    }
  }

  @Override
  void pullAdjoint() {
    differentiate();
    Vectors.addProducts(1, slope, adjoint, in.adjoint);
  }

  @Override
  void pushTangent() {
    Vectors.products(1, slope, in.tangent, tangent);
  }

  @Override
  void pullAdjointTangent() {
    double[] out = in.adjointTangent;
    double[] direction = in.tangent;
    for (int i = 0; i < size; i++) {
      out[i] += slope[i] * adjointTangent[i] + bend[i] * adjoint[i] * direction[i];
    }
  }

  static Node of(Node in, Elementary function) {
    return new Entrywise(in) {
      @Override
      void evaluate() {
        for (int i = 0; i < size; i++) {
          value[i] = function.value(in.value[i]);
        }
      }

      @Override
      void differentiate() {
        for (int i = 0; i < size; i++) {
          slope[i] = function.slope(in.value[i], value[i]);
          bend[i] = function.bend(in.value[i], value[i], slope[i]);
        }
      }
    };
  }

  /**
   * Returns a node that applies a user's function to each entry. The function may be costly, so an
   * entry is recomputed only when its input has changed.
   */
  static Node of(Node in, Jet.Function function) {
    return new Entrywise(in) {
      private final double[] last = new double[size];
      private boolean filled;

      @Override
      void evaluate() {
        for (int i = 0; i < size; i++) {
          double x = in.value[i];
          if (!filled || Double.compare(x, last[i]) != 0) {
            Jet result = function.apply(i, new Jet(x, 1, 0));
            value[i] = result.value();
            slope[i] = result.slope();
            bend[i] = result.bend();
            last[i] = x;
          }
        }
        filled = true;
      }

      @Override
      void differentiate() {}
    };
  }
}
