package io.lambo.solver.autodiff;

import java.util.Arrays;
import java.util.List;

/** The largest of several candidates for each entry. Those of entry i stand at i, i + size, …. */
final class Maximum extends Node {
  private final Node in;
  private final int[] chosen;

  Maximum(Node in, int size) {
    super(size);
    this.in = in;
    chosen = new int[size];
  }

  @Override
  List<Node> inputs() {
    return List.of(in);
  }

  @Override
  void partials(Partials sink) {
    for (int k = 0; k < in.size; k++) {
      sink.add(k % size, in, k, chosen[k % size] == k ? 1 : 0);
    }
  }

  @Override
  void evaluate() {
    for (int i = 0; i < size; i++) {
      chosen[i] = i;
      for (int k = i + size; k < in.size; k += size) {
        chosen[i] = in.value[k] > in.value[chosen[i]] || Double.isNaN(in.value[k]) ? k : chosen[i];
      }
      value[i] = in.value[chosen[i]];
    }
  }

  @Override
  void pushTangent() {
    Arrays.setAll(tangent, i -> in.tangent[chosen[i]]);
  }

  @Override
  void pullAdjoint() {
    addBack(adjoint, in.adjoint);
  }

  @Override
  void pullAdjointTangent() {
    addBack(adjointTangent, in.adjointTangent);
  }

  private void addBack(double[] own, double[] out) {
    for (int i = 0; i < size; i++) {
      out[chosen[i]] += own[i];
    }
  }
}
