package io.lambo.solver.autodiff;

import io.lambo.solver.arrays.CsrMatrix;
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
