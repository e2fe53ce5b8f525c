package io.lambo.runner.solvers.scripts;

import io.lambo.runner.solvers.scripts.process.Channel;
import io.lambo.runner.solvers.scripts.process.Script;
import io.lambo.solver.Bounds;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * All that a Python problem says of itself.
 *
 * @param index its number among the problems of its script
 * @param code its digest, if it has one of its own
 * @param functions the words of _child/problems.py for the functions that it has, such as gradient
 * @param bestValue its f_best, or NaN
 * @param samples the number of samples of which it is the mean, or 0
 * @param limits the body of the protocol's message 'bounds'
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record ProblemDefinition(
    Script script,
    int index,
    String name,
    String code,
    double bestValue,
    int samples,
    Set<String> functions,
    double[] start,
    double[] limits)
    implements Serializable {
  /** Loads a script, and asks it for each of its problems. */
  static List<ProblemDefinition> readAll(Script script) {
    List<ProblemDefinition> definitions = new ArrayList<>();
    for (int index = 0; index < script.description().problems(); index++) {
      double[] none = {};
      List<String> about =
          new ProblemCalls(script, index, script.title())
              .ask(Channel.ABOUT, none, reply -> List.of(reply.text().split("\n", -1)));
      ProblemCalls calls = new ProblemCalls(script, index, about.get(0));
      definitions.add(
          new ProblemDefinition(
              script,
              index,
              about.get(0),
              about.get(1),
              about.get(2).isEmpty() ? Double.NaN : Double.parseDouble(about.get(2)),
              Integer.parseInt(about.get(3)),
              Set.copyOf(about.subList(4, about.size())),
              calls.numbers(Channel.START, none),
              calls.numbers(Channel.BOUNDS, none)));
    }
    return definitions;
  }

  Bounds bounds() {
    return boundsAt(0, start.length);
  }

  Bounds constraintBounds() {
    return boundsAt(2 * start.length, rows());
  }

  boolean isLinear(int row) {
    return limits[2 * start.length + 2 * rows() + row] == 1;
  }

  int rows() {
    return (limits.length - 2 * start.length) / 3;
  }

  private Bounds boundsAt(int from, int size) {
    return Bounds.of(
        Arrays.copyOfRange(limits, from, from + size),
        Arrays.copyOfRange(limits, from + size, from + 2 * size));
  }
}
