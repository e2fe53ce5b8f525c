package io.lambo.runner.grid;

import io.lambo.runner.grid.Omission.Reason;
import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.runner.problems.Traits;
import io.lambo.runner.problems.forms.Form;
import io.lambo.runner.problems.forms.FormChoice;
import io.lambo.solver.ProblemType;
import io.lambo.solver.Solver;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Decides which forms and solvers suit which problems. */
public final class Omissions {
  private static final Set<ProblemType> WITH_CONSTRAINTS =
      Set.of(ProblemType.LINEAR, ProblemType.NONLINEAR);
  private static final Set<ProblemType> WITH_BOUNDS =
      Set.of(ProblemType.BOUNDS, ProblemType.LINEAR, ProblemType.NONLINEAR);

  private final Map<String, List<Traits>> problems;
  private final List<String> forms;
  private final List<String> solvers;
  private final Catalog catalog;
  private final List<Omission> found = new ArrayList<>();

  private Omissions(
      Map<String, List<Traits>> problems,
      List<String> forms,
      List<String> solvers,
      Catalog catalog) {
    this.problems = problems;
    this.forms = forms;
    this.solvers = solvers;
    this.catalog = catalog;
  }

  /**
   * Returns the combinations of problem, form and solver that cannot be run.
   *
   * @param problems the traits of each problem at each of its sizes
   */
  public static List<Omission> of(
      Map<String, List<Traits>> problems,
      List<String> forms,
      List<String> solvers,
      Catalog catalog) {
    return new Omissions(problems, forms, solvers, catalog).find();
  }

  public static boolean takesBounds(Solver solver) {
    return !Collections.disjoint(solver.takes(), WITH_BOUNDS);
  }

  private List<Omission> find() {
    leaveOutForms(Reason.RESIDUALS, problem -> !problem.hasResiduals(), Form::needsResiduals);
    leaveOutForms(Reason.ROTATION, problem -> problem.bounds() > 0, form -> form == Form.ROTATED);
    leaveOutForms(
        Reason.SEARCH_BOX,
        problem -> problem.isBoxed() && problem.bounds() == 0,
        form -> form == Form.ROTATED || form == Form.RESCALED);
    leaveOutSolvers(Reason.GRADIENT, problem -> !problem.hasGradient(), Solver::needsGradient);
    leaveOutSolvers(Reason.RESIDUALS, problem -> !problem.hasResiduals(), Solver::needsResiduals);
    leaveOutSolvers(
        Reason.BOUNDS,
        problem -> problem.bounds() > 0 && problem.constraints() == 0,
        solver -> !takesBounds(solver));
    leaveOutSolvers(Reason.SAMPLES, problem -> !problem.hasSamples(), Solver::needsSamples);
    leaveOutSolvers(Reason.BOX, problem -> !problem.isBoxed(), Solver::needsBox);
    leaveOutSolvers(
        Reason.LINEAR,
        problem -> problem.constraints() > 0,
        solver -> Collections.disjoint(solver.takes(), WITH_CONSTRAINTS));
    leaveOutSolvers(
        Reason.NONLINEAR,
        problem -> problem.type() == ProblemType.NONLINEAR,
        solver ->
            solver.takes().contains(ProblemType.LINEAR)
                && !solver.takes().contains(ProblemType.NONLINEAR));
    leaveOutSolvers(
        Reason.JACOBIAN,
        Traits::lacksJacobian,
        solver -> solver.needsResiduals() && solver.needsGradient());
    // The gradient of the sum of absolute residuals is made from their Jacobian.
    leaveOutDerivatives(Reason.JACOBIAN, Traits::lacksJacobian, Form.NONDIFF);
    leaveOutDerivatives(
        Reason.GRADIENT, problem -> problem.type() == ProblemType.NONLINEAR, Form.NONQUANTIFIABLE);
    Set<String> hiding = forms(form -> !form.showsResiduals());
    Set<String> fitters = hiding.isEmpty() ? Set.of() : solvers(Solver::needsResiduals);
    if (!fitters.isEmpty()) {
      found.add(new Omission(Reason.RESIDUALS, Set.of(), hiding, fitters));
    }
    return found;
  }

  /** Leaves out the solvers with derivatives, on some problems in one form. */
  private void leaveOutDerivatives(Reason reason, Predicate<Traits> problem, Form form) {
    Set<String> on = problems(problem);
    Set<String> named = on.isEmpty() ? Set.of() : forms(form::equals);
    Set<String> unsuited = named.isEmpty() ? Set.of() : solvers(Solver::needsGradient);
    if (!unsuited.isEmpty()) {
      found.add(new Omission(reason, on, named, unsuited));
    }
  }

  private void leaveOutForms(Reason reason, Predicate<Traits> problem, Predicate<Form> form) {
    Set<String> on = problems(problem);
    Set<String> unsuited = on.isEmpty() ? Set.of() : forms(form);
    if (!unsuited.isEmpty()) {
      found.add(new Omission(reason, on, unsuited, Set.of()));
    }
  }

  private void leaveOutSolvers(Reason reason, Predicate<Traits> problem, Predicate<Solver> solver) {
    Set<String> on = problems(problem);
    Set<String> unsuited = on.isEmpty() ? Set.of() : solvers(solver);
    if (!unsuited.isEmpty()) {
      found.add(new Omission(reason, on, Set.of(), unsuited));
    }
  }

  private Set<String> problems(Predicate<Traits> test) {
    return Omission.only(
        problems.keySet(), name -> problems.getOrDefault(name, List.of()).stream().anyMatch(test));
  }

  private Set<String> forms(Predicate<Form> test) {
    return Omission.only(forms, form -> test.test(FormChoice.parse(form, 0).form()));
  }

  private Set<String> solvers(Predicate<Solver> test) {
    return Omission.only(solvers, solver -> test.test(catalog.solver(solver)));
  }
}
