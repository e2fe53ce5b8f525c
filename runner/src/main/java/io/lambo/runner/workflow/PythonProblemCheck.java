package io.lambo.runner.workflow;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.execution.session.Session;
import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.runner.problems.Rounding;
import io.lambo.runner.recording.rows.Outcome;
import io.lambo.runner.recording.versions.Observations;
import io.lambo.runner.solvers.scripts.Scripted;
import io.lambo.runner.solvers.scripts.StartValues;
import io.lambo.runner.workflow.planning.Plan;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Refuses, before any run, a Python problem that has noise of its own, whose batches are no means,
 * or that gives another value where the runs are made than in the program that called lambo.
 */
final class PythonProblemCheck {

  private PythonProblemCheck() {}

  static void apply(Plan plan, Session session, Listener listener) throws IOException {
    Catalog catalog = plan.request().catalog();
    TreeSet<String> names = new TreeSet<>();
    plan.left().forEach(run -> names.add(run.problem()));
    names.removeIf(
        name ->
            !(catalog.problemEntry(name).map(Catalog.Entry::item).orElse(null)
                instanceof Scripted));
    if (names.isEmpty()) {
      return;
    }
    Map<String, StartValues> values =
        new TreeMap<>(
            session.isLocal()
                ? catalog.scripts().evaluateTwice(names)
                : session
                    .workers()
                    .map(
                        "Checking the problems",
                        List.of(catalog.scripts()),
                        (scripts, hadoop) -> new TreeMap<>(scripts.evaluateTwice(names)))
                    .get(0));
    List<String> comparable = new ArrayList<>();
    values.forEach(
        (name, twice) -> {
          if (twice.hasWrongBatches()) {
            throw new BadInput(
                "the batches of the problem "
                    + name
                    + " do not fit its value and gradient; each must give the mean over its rows,"
                    + " with any regulariser");
          }
          if (!plan.request().scoring().observed()) {
            refuseNoise(name, twice);
          }
          // The caller's own objects must stay as they are.
          if (!twice.hasNoisyValue() && !twice.leavesTraces()) {
            comparable.add(name);
          }
        });
    listener
        .startValues(comparable)
        .forEach(
            (name, here) -> compare(name, here, Objects.requireNonNull(values.get(name)).value()));
  }

  private static void refuseNoise(String problem, StartValues twice) {
    if (twice.hasNoisyConstraints()) {
      throw new BadInput(
          "the constraints of the problem "
              + problem
              + " give two values at one point, so a lucky draw would count as feasible; take their"
              + " noise out, or score what the solvers saw with --score-on f");
    } else if (twice.hasNoisyValue()) {
      throw new BadInput(Outcome.noisy(problem));
    }
  }

  private static void compare(String problem, double inCaller, double inWorker) {
    if (Rounding.explains(inCaller, inWorker, 0)) {
      return;
    }
    boolean isPrecision =
        ((float) inCaller == inCaller) != ((float) inWorker == inWorker)
            && Observations.sameStart(inCaller, inWorker);
    throw new BadInput(
        "at its start the problem "
            + problem
            + " gives "
            + inCaller
            + " here, and "
            + inWorker
            + " in the process of a run; "
            + (isPrecision
                ? "one of them works in single precision, so set the precision inside the function"
                : "the likely cause is data that it draws at random on first use, which it should"
                    + " draw at import, or a setting inside an installed package, which is not"
                    + " sent and which it should set itself"));
  }
}
