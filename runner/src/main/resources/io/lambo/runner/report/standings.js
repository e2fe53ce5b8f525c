// The ranking and the pairs of a selection, by the rules of the package report.ranking.
// PageSelectionTest compares them with those of the selection's command.

const DOUBLINGS = 10;

function percent(share) {
  if (share > 0 && share < 0.0005) return '<0.1';
  return share < 1 && share >= 0.9995 ? '>99.9' : fixed(100 * share, 1);
}

function headToHead({ instances }, first, second, cost) {
  const countable = (amount) => (Number.isNaN(amount) ? Infinity : Math.max(amount, report.costs[cost].least));
  const logs = instances.map((each) => {
    const [ours, theirs] = [first, second].map((solver) => countable(each.cost(solver, cost)));
    return [each.problem, ours === 0 && theirs === 0 ? 0 : Math.log2(ours / theirs)];
  });
  const solved = meanBetween(
    instances.map((each) => [each.problem, each.isSolved(first) - each.isSolved(second)]),
    -1,
    1,
  );
  const both = logs.filter(([, log]) => Number.isFinite(log));
  const ratio = both.length ? unboundedMean(both) : null;
  const isClear = (mean) => mean && (mean.low > 0 || mean.high < 0);
  const onShares = isClear(solved) ? [solved.estimate > 0 ? 'solves more' : 'solves fewer'] : [];
  const onCost = isClear(ratio) ? [report.costs[cost].verdicts[Number(ratio.estimate >= 0)]] : [];
  const sorted = [...Float64Array.from(logs.map(([, log]) => log).filter((log) => !Number.isNaN(log))).sort()];
  const points = (share) => fixed(100 * share, 1, 'always');
  const times = (log) => fixed(2 ** log, 2);
  const bounds = () => (Number.isFinite(ratio.high) ? `${times(ratio.low)} to ${times(ratio.high)}` : 'no interval');
  return {
    first,
    second,
    wins: sorted.filter((log) => log < 0).length,
    losses: sorted.filter((log) => log > 0).length,
    ties: sorted.filter((log) => log === 0).length,
    solved: `${points(solved.estimate)} (${points(solved.low)} to ${points(solved.high)})`,
    ratio: ratio ? `${times(ratio.estimate)} (${bounds()})` : 'unknown',
    verdict:
      [...onShares, ...onCost].join(', ') ||
      (ratio?.high === Infinity ? 'within noise (few problems)' : 'within noise'),
    withoutCost: [...onShares, 'no winner by cost'].join(', '),
    logRatios: [...sorted.entries()],
  };
}

/** Returns a solver's shares: solved, and for each cost solved at the least cost, and its score. */
function totalsOf({ instances, hasCurve }, solver) {
  const tolerances = indices(selection.tolerance + 1);
  const share = (part) => sum(instances.map(part)) / instances.length;
  const area = (each, cost) =>
    sum(tolerances.map((k) => Math.max(0, 1 - Math.log2(each.ratio(solver, cost, k)) / DOUBLINGS) || 0)) /
    tolerances.length;
  const costs = indices(report.costs.length);
  return {
    solved: tolerances.map((k) => share((each) => each.isSolved(solver, k))),
    fastest: costs.map((cost) => (hasCurve(solver, cost) ? share((each) => each.ratio(solver, cost) === 1) : null)),
    score: costs.map((cost) => share((each) => area(each, cost))),
  };
}

/** Sorts and ranks the solvers. Two whose order turns on the price of a derivative share a rank. */
function orderOf(solvers, totals) {
  const solvesMore = (a, b) => totals[b].solved.at(-1) - totals[a].solved.at(-1);
  const cheaper = (cost, a, b) =>
    Math.sign(totals[b].fastest[cost] - totals[a].fastest[cost] || totals[b].score[cost] - totals[a].score[cost]);
  const mix = (pair) =>
    ['usesDerivatives', 'usesValuesAlone'].every((kind) => pair.some((each) => report.solvers[each][kind]));
  const turns = (a, b) =>
    report.costs[selection.cost].label === 'calls' &&
    mix([a, b]) &&
    cheaper(selection.cost, a, b) !== cheaper(report.dearCost, a, b);
  const sorted = [...solvers].sort((a, b) => solvesMore(a, b) || cheaper(selection.cost, a, b));
  const ranks = [];
  let tiedUpTo = -1;
  sorted.forEach((solver, i) => {
    ranks.push(i > tiedUpTo ? i + 1 : ranks.at(-1));
    const isTied = (other) =>
      !solvesMore(solver, other) && (!cheaper(selection.cost, solver, other) || turns(solver, other));
    tiedUpTo = Math.max(tiedUpTo, sorted.findLastIndex(isTied));
  });
  return { sorted, ranks, turns };
}

function shiftedMean({ instances, hasCurve }, solver) {
  const { shift, failure } = report.mean;
  const cost = report.costs.findIndex((each) => each.label === report.mean.cost);
  const amounts = instances
    .map((each) => each.recorded(solver, cost))
    .map((each) => (Number.isNaN(each) ? failure : each));
  const mean = (log) => sum(amounts.map(log)) / amounts.length;
  const value = shift ? shift * Math.expm1(mean((each) => Math.log1p(each / shift))) : Math.exp(mean(Math.log));
  return hasCurve(solver, cost) ? rounded(value) : '';
}

/** Returns the pairs to list: the chosen one, the highlighted solver's, and the neighbours. */
function pairsOf({ instances, hasCurve }, sorted) {
  const { cost } = selection;
  const first = sorted.includes(report.highlight) ? report.highlight : sorted[0];
  const rivals = sorted.filter((solver) => solver !== first);
  const shape = (solver) =>
    Float64Array.from(instances, (each) => each.ratio(solver, cost))
      .sort()
      .join();
  const chosen = [selection.pair, report.compare].find(
    (pair) => pair.length === 2 && pair.every((each) => sorted.includes(each)),
  );
  const all = [
    chosen ?? [first, rivals.find((rival) => shape(rival) !== shape(first)) ?? rivals[0]],
    ...(first === report.highlight ? rivals.map((rival) => [first, rival]) : []),
    ...sorted
      .slice(1)
      .map((next, i) => [sorted[i], next])
      .filter((pair) => !pair.includes(report.highlight)),
  ];
  return [...grouped(rivals.length ? all : [], String).values()]
    .map(([pair]) => pair)
    .filter((pair) => pair.every((solver) => hasCurve(solver, cost)));
}

function rankSelection() {
  const scores = sample(selection.form);
  const { instances, replicates, hasCurve, spread } = scores;
  const totals = Object.fromEntries(scores.solvers.map((solver) => [solver, totalsOf(scores, solver)]));
  const { sorted, ranks, turns } = orderOf(instances.length ? scores.solvers : [], totals);
  const anyTurn = sorted.some((a) => sorted.some((b) => turns(a, b)));
  const costs = indices(report.costs.length).filter(
    (cost) => report.costs[cost].isUsual || cost === selection.cost || (cost === report.dearCost && anyTurn),
  );
  const lead = (solver, next) => {
    const cost = [selection.cost, ...costs].find((each) => next >= 0 && hasCurve(solver, each) && hasCurve(next, each));
    return cost >= 0 ? headToHead(scores, solver, next, cost)[turns(solver, next) ? 'withoutCost' : 'verdict'] : '';
  };
  const line = (solver, i) => {
    const { low, high } = meanBetween(
      instances.map((each) => [each.problem, Number(each.isSolved(solver))]),
      0,
      1,
    );
    const shares = replicates.map((some) => some.filter((each) => each.isSolved(solver)).length / some.length);
    const { solved, fastest, score } = totals[solver];
    return {
      solver,
      rank: ranks[i],
      solved: solved.map(percent),
      interval: [low, high].map(percent).join('–'),
      range: spread ? [least(shares), most(shares)].map(percent).join('–') : '',
      fastest: costs.map((cost) => (fastest[cost] === null ? '' : percent(fastest[cost]))),
      score: hasCurve(solver, selection.cost) ? percent(score[selection.cost]) : '',
      mean: hasMean() ? shiftedMean(scores, solver) : '',
      lead: lead(solver, sorted[i + 1]),
    };
  };
  return {
    instances: instances.length,
    spread,
    costs: costs.map((cost) => report.costs[cost].label),
    lines: sorted.map(line),
    pairs: pairsOf(scores, sorted).map(([first, second]) => headToHead(scores, first, second, selection.cost)),
    notes: [
      anyTurn
        ? 'The order by calls turns on the price of a derivative, so it is also given with each at n values.'
        : '',
      hasMean()
        ? `The shifted geometric mean has a shift of ${report.mean.shift}, and a failure costs ${report.mean.failure}.`
        : '',
    ].filter(Boolean),
  };
}

/** The standings of the selection, or null if the page lacks the scores to work them out. */
let standings;

view([...EVERYTHING, 'pair'], () => {
  const isStored = isUsual() && !(selection.pair.length && report.isComplete);
  standings = isStored ? report.standings : report.isComplete ? rankSelection() : null;
});
