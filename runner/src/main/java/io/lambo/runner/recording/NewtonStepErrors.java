package io.lambo.runner.recording;

import io.lambo.runner.problems.forms.NoisyObjective;
import io.lambo.runner.recording.rows.NewtonRow;
import io.lambo.solver.Solver;
import io.lambo.solver.internal.mdlambo.MdLambo;
import io.lambo.solver.internal.values.NewtonError;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;

/**
 * Samples the truncated Newton step error along a run of MD-LAMBO. The measurement needs the
 * solver's current subspace, so this class goes past the library's public API.
 */
final class NewtonStepErrors {
  private final List<NewtonRow> rows = Collections.synchronizedList(new ArrayList<>());

  /**
   * Returns a solver that is sampled after 0, 1, 3, 7, … iterations, if it is MD-LAMBO.
   *
   * @param objective gives a copy of the objective whose noise is apart from the run's
   */
  Solver observing(Solver solver, Supplier<NoisyObjective> objective) {
    if (!(solver instanceof MdLambo lambo)) {
      return solver;
    }
    NoisyObjective separate = objective.get();
    return lambo.observedBy(
        (iteration, frame, radius) -> {
          if (Integer.bitCount(iteration + 1) == 1) {
            NewtonError.at(frame, radius, separate)
                .ifPresent(error -> rows.add(new NewtonRow(iteration, frame.dimension(), error)));
          }
        });
  }

  List<NewtonRow> rows() {
    return List.copyOf(rows);
  }
}
