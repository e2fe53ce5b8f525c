// The scores of the selection's instances, as InstanceScores.java reads them.

const AS_BEFORE = -1;
const LEFT_OUT = causes.findIndex((cause) => cause.label === 'left_out');
const SECONDS = report.costs.findIndex((cost) => cost.label === 'seconds');

/**
 * The verdicts on each instance, by its index among the keys. A solver has one for each tolerance,
 * or none if its run is missing. Each is the index of a cause, or the costs of a success.
 */
const verdicts = new Map(report.scores);
for (const run of [...verdicts.values()].flat()) {
  run.forEach((verdict, k) => (run[k] = verdict === AS_BEFORE ? run[k - 1] : verdict));
}

/** One instance, among some solvers. */
class Scored {
  constructor(index, solvers) {
    this.index = index;
    this.key = keys[index];
    this.problem = this.key.problem.split(':')[0];
    this.runs = verdicts.get(index);
    this.solvers = solvers;
    this.leastCosts = [];
    const finer = solvers
      .filter((solver) => report.lowersFloor && report.solvers[solver].imported)
      .flatMap((solver) => indices(selection.tolerance + 1).map((k) => this.recorded(solver, SECONDS, k)));
    this.timeFloor = least(
      finer.filter((seconds) => seconds > 0),
      report.timeFloor,
    );
  }

  isRanked() {
    const runs = this.solvers.map((solver) => this.runs[solver]);
    return runs.every((run) => run.length) && runs.some((run) => run[0] !== LEFT_OUT);
  }

  isSolved(solver, k = selection.tolerance) {
    return Array.isArray(this.runs[solver][k]);
  }

  /** Returns the cost of a success, or NaN. */
  recorded(solver, cost, k = selection.tolerance) {
    return this.runs[solver][k]?.[cost] ?? NaN;
  }

  cost(solver, cost, k = selection.tolerance) {
    return Math.max(this.recorded(solver, cost, k), cost === SECONDS ? this.timeFloor : 0);
  }

  /** Returns a solver's cost over the least, or NaN. */
  ratio(solver, cost, k = selection.tolerance) {
    const best = (this.leastCosts[k * report.costs.length + cost] ??= least(
      this.solvers.map((each) => this.cost(each, cost, k)),
    ));
    const own = this.cost(solver, cost, k);
    return own === best ? 1 : own / best;
  }
}

/** Returns the instances of a form that the chosen solvers are ranked on, and their replicates. */
function sample(form) {
  const solvers = solversIn(form);
  const instances = [...verdicts.keys()]
    .filter((index) => !form || keys[index].form === report.forms[form])
    .map((index) => new Scored(index, solvers))
    .filter((each) => each.isRanked());
  const replicates = [...grouped(instances, (each) => each.key.replicate).values()];
  const variants = grouped(instances, ({ key }) => JSON.stringify([key.problem, key.n, key.form])).size;
  const spread = replicates.length > 1 && variants * replicates.length === instances.length;
  return {
    solvers,
    instances,
    replicates,
    spread,
    hasCurve: (solver, cost) => report.solvers[solver].curves[form][cost],
  };
}
