package io.lambo.solver.autodiff;

import io.lambo.solver.internal.algebra.Vectors;
import java.util.List;
import java.util.function.Predicate;

/** A fixed linear map of one node. Each subclass implements the map and its transpose. */
abstract class Linear extends Node {
  private final Node in;

  private Linear(Node in, int size) {
    super(size);
    this.in = in;
  }

  abstract void apply(double[] x, double[] out);

  abstract void addTransposed(double[] y, double[] out);

  @Override
  List<Node> inputs() {
    return List.of(in);
  }

  @Override
  boolean isLinearIn(Predicate<Node> varies) {
    return true;
  }

  @Override
  void evaluate() {
    apply(in.value, value);
  }

  @Override
  void pushTangent() {
    apply(in.tangent, tangent);
  }

  @Override
  void pullAdjoint() {
    addTransposed(adjoint, in.adjoint);
  }

  @Override
  void pullAdjointTangent() {
    addTransposed(adjointTangent, in.adjointTangent);
  }

  static Node diagonal(Node in, double[] weights) {
    return new Linear(in, in.size) {
      @Override
      void partials(Partials sink) {
        for (int i = 0; i < size; i++) {
          sink.add(i, in, i, weights[i]);
        }
      }

      @Override
      void apply(double[] x, double[] out) {
        for (int i = 0; i < out.length; i++) {
          out[i] = weights[i] * x[i];
        }
      }

      @Override
      void addTransposed(double[] y, double[] out) {
        Vectors.addProducts(1, weights, y, out);
      }
    };
  }

  static Node matrix(Node in, double[][] rows) {
    return new Linear(in, rows.length) {
      @Override
      void partials(Partials sink) {
        for (int i = 0; i < size; i++) {
          for (int j = 0; j < in.size; j++) {
            if (rows[i][j] != 0) {
              sink.add(i, in, j, rows[i][j]);
            }
          }
        }
      }

      @Override
      void apply(double[] x, double[] out) {
        Vectors.multiply(rows, x, out);
      }

      @Override
      void addTransposed(double[] y, double[] out) {
        for (int i = 0; i < rows.length; i++) {
          Vectors.add(y[i], rows[i], out);
        }
      }
    };
  }

  /** Entry i is x[indices[i]], or 0 for a negative index. */
  static Node pick(Node in, int[] indices) {
    return new Linear(in, indices.length) {
      @Override
      void partials(Partials sink) {
        for (int i = 0; i < size; i++) {
          if (indices[i] >= 0) {
            sink.add(i, in, indices[i], 1);
          }
        }
      }

      @Override
      void apply(double[] x, double[] out) {
        for (int i = 0; i < out.length; i++) {
          out[i] = indices[i] < 0 ? 0 : x[indices[i]];
        }
      }

      @Override
      void addTransposed(double[] y, double[] out) {
        for (int i = 0; i < y.length; i++) {
          if (indices[i] >= 0) {
            out[indices[i]] += y[i];
          }
        }
      }
    };
  }

  static Node runningSum(Node in) {
    return new Linear(in, in.size) {
      @Override
      void partials(Partials sink) {
        for (int i = 0; i < size; i++) {
          for (int j = 0; j <= i; j++) {
            sink.add(i, in, j, 1);
          }
        }
      }

      @Override
      void apply(double[] x, double[] out) {
        double sum = 0;
        for (int i = 0; i < out.length; i++) {
          sum += x[i];
          out[i] = sum;
        }
      }

      @Override
      void addTransposed(double[] y, double[] out) {
        double sum = 0;
        for (int i = y.length - 1; i >= 0; i--) {
          sum += y[i];
          out[i] += sum;
        }
      }
    };
  }
}
