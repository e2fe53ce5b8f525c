package io.lambo.solver.autodiff;

import io.lambo.solver.arrays.CsrMatrix;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Objects;

/** Carries the partial derivatives of each node forward, at a cost proportional to their number. */
final class ChainRule {

  private ChainRule() {}

  /** Returns the Jacobian of a tape's output, at the point last evaluated. */
  static CsrMatrix jacobian(Tape tape) {
    int n = tape.input().size;
    IdentityHashMap<Node, CsrMatrix> jacobians = new IdentityHashMap<>();
    for (Node node : tape.nodes()) {
      CsrMatrix.Builder rows = new CsrMatrix.Builder(node.size, n);
      for (int j = 0; node == tape.input() && j < n; j++) {
        rows.add(j, j, 1);
      }
      node.partials(
          (entry, source, place, slope) -> {
            // A constant is not on the tape.
            CsrMatrix inner = jacobians.get(source);
            if (inner != null) {
              for (int k = inner.rowStarts()[place]; k < inner.rowStarts()[place + 1]; k++) {
                rows.add(entry, inner.columns()[k], slope * inner.values()[k]);
              }
            }
          });
      jacobians.put(node, rows.build());
    }
    return Objects.requireNonNull(jacobians.get(tape.output()));
  }

  /** Returns a bound on the entries of the Jacobian of any node, without making it. */
  static double mostEntries(Tape tape) {
    IdentityHashMap<Node, double[]> counts = new IdentityHashMap<>();
    double most = 0;
    for (Node node : tape.nodes()) {
      double[] entries = new double[node.size];
      Arrays.fill(entries, node == tape.input() ? 1 : 0);
      node.partials(
          (entry, source, place, slope) -> {
            double[] inner = counts.get(source);
            entries[entry] =
                Math.min(tape.input().size, entries[entry] + (inner == null ? 0 : inner[place]));
          });
      counts.put(node, entries);
      most = Math.max(most, Vectors.sumNorm(entries));
    }
    return most;
  }

  /** Returns for each entry of the output whether only linear operations lead to it from x. */
  static boolean[] linearEntries(Tape tape) {
    IdentityHashMap<Node, boolean[]> linear = new IdentityHashMap<>();
    for (Node node : tape.nodes()) {
      boolean[] entries = new boolean[node.size];
      Arrays.fill(entries, true);
      boolean keepsLinear = node.isLinearIn(linear::containsKey);
      node.partials(
          (entry, source, place, slope) -> {
            boolean[] inner = linear.get(source);
            entries[entry] &= inner == null || (keepsLinear && inner[place]);
          });
      linear.put(node, entries);
    }
    return Objects.requireNonNull(linear.get(tape.output()));
  }
}
