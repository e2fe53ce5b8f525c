// One instance: how each chosen solver ended on it, and the curves of the value and the violation.

const instanceLink = (index, ...children) =>
  link(() => ({ instance: Object.values(keys[index()]).map(String), section: 'convergence' }), ...children);

const drawnInstances = new Map(report.instances.map((each) => [each.key, each]));

/** Returns the drawn instances of a problem in the chosen form, the smooth ones first. */
const instancesOf = ({ problem, n }) =>
  [...drawnInstances.keys()]
    .filter((index) => keys[index].problem === problem && keys[index].n === n)
    .filter((index) => !selection.form || keys[index].form === report.forms[selection.form])
    .sort((a, b) => (keys[b].form === 'smooth') - (keys[a].form === 'smooth'));

{
  const RESOLUTION = 100;
  const ORIGIN = 0.25;
  const [values, violations] = ['convergence-curves', 'violation-curves'].map((id) => new Plot(byId(id)));
  const menus = ['problem', 'form', 'replicate'].map((name) => byId(`convergence-${name}`));

  /** Returns the instance in the address, or the nearest one to it in the chosen form. */
  const chosenInstance = () => {
    const [problem, n, form, replicate] = selection.instance;
    const some = instancesOf(problem === undefined ? (report.problems[0] ?? {}) : { problem, n: Number(n) });
    const fit = (index) => 2 * (keys[index].form === form) + (keys[index].replicate === Number(replicate));
    return some.sort((a, b) => fit(b) - fit(a))[0];
  };

  const offer = (menu, options, value) => {
    menu.replaceChildren(...options.map(([text, each]) => new Option(text, each)));
    menu.value = value;
  };

  const offerAll = (key) => {
    const some = key ? instancesOf(key).map((index) => keys[index]) : [];
    const distinct = (list) => [...new Set(list)].map((each) => [each, each]);
    const place = report.problems.findIndex((each) => each.problem === key?.problem && each.n === key.n);
    offer(
      menus[0],
      report.problems.map((each, i) => [problemName(each), i]),
      place,
    );
    offer(menus[1], distinct(some.map((each) => each.form)), key?.form);
    offer(
      menus[2],
      distinct(some.filter((each) => each.form === key.form).map((each) => each.replicate)),
      key?.replicate,
    );
  };

  const runOf = ([solver, status, message, value, violation, totals, spent, gaps, heights]) => ({
    solver,
    ending: [report.texts[status].replaceAll('_', ' '), report.texts[message]].filter(Boolean).join(': '),
    value,
    violation,
    total: totals[selection.cost],
    spent: spent[selection.cost],
    gaps,
    heights,
  });

  const row = (solver, run, verdict, target) => {
    const isSolved = Array.isArray(verdict);
    const solved = target !== null && run?.value > target ? 'Solved, and then left the target' : 'Solved';
    const outcome = isSolved ? solved : (causes[verdict]?.heading ?? (run ? 'Not judged' : 'No run'));
    const cell = (text, className = '') => element('td', { className }, text ?? '–');
    const number = (value, digits) => ((value ?? null) === null ? null : rounded(value, digits));
    const isInfeasible = causes[verdict]?.label === 'infeasible';
    return element(
      'tr',
      {},
      solverCell(solver),
      cell(outcome, `words ${isSolved ? '' : 'failed'}`),
      cell(number(run?.value, 7)),
      cell(target === null ? null : number(run?.value === null ? null : run && run.value - target, 3)),
      cell(run?.violation === Number.MAX_VALUE ? '∞' : number(run?.violation), isInfeasible ? 'failed' : ''),
      cell(number(verdict?.[selection.cost], 7)),
      cell(number(run?.total, 7)),
      cell(run?.ending, 'words ending'),
    );
  };

  const chartOf = (runs, heightsOf, title, level) => {
    const logs = runs
      .flatMap((run) => run.spent)
      .filter((log) => log !== null)
      .map((log) => log / RESOLUTION);
    const from = Math.floor(least(logs, 0));
    const to = Math.ceil(most(logs, from + 1));
    const point = (run) => (log, i) => [
      log === null ? from - ORIGIN : log / RESOLUTION,
      heightsOf(run)[i] / RESOLUTION,
    ];
    const series = joined(runs.map((run) => ({ solvers: [run.solver], line: stairs(run.spent.map(point(run))) })));
    const top = Math.ceil(most(runs.flatMap(heightsOf), 0) / RESOLUTION);
    return {
      x: {
        title: report.costs[selection.cost].label,
        from: from - ORIGIN,
        to,
        ticks: [{ at: from - ORIGIN, text: '0' }, ...powers(from, to)],
      },
      y: { title, from: report.floor, to: top, ticks: powers(report.floor, top) },
      levels: level.filter(({ at }) => at >= report.floor),
      series,
    };
  };

  const drawCurves = (instance, all, name) => {
    const key = keys[instance.key];
    const runs = all.filter((run) => run.spent.length);
    const strays = runs.some((run) => run.heights.length);
    const lacking = all.filter((run) => !run.spent.length).map((run) => labelOf(run.solver));
    const { label, file } = report.costs[selection.cost];
    const show = (plot, title, chart, ending, levels) =>
      plot.show(
        {
          ...chart,
          title: `${title} on ${name}`,
          notes: [
            chart.series.length ? `${levels} ${report.curveRemarks[Number(strays)]}` : 'There is no curve.',
            coinciding(chart.series, ' at this resolution'),
            lacking.length ? `Left out, with no trace by ${label}: ${lacking.join(', ')}.` : '',
          ],
        },
        {
          stored: instance.hasFiles && showsAll() && `${instance.file}-${file[0]}${ending}`,
          made: `${instance.file}-${file[1]}${ending}`,
          flags: [`--convergence=${key.problem}`],
        },
      );
    const tau = {
      at: Math.log10(report.tolerances[selection.tolerance]),
      text: `τ = ${report.toleranceNames[selection.tolerance]}`,
    };
    const withGaps = runs.filter((run) => run.gaps.length);
    const levels = withGaps.length
      ? `f_start = ${rounded(instance.start, 7)}, f_best = ${rounded(instance.best, 7)}.`
      : '';
    show(
      values,
      'Convergence',
      chartOf(withGaps, (run) => run.gaps, instance.gapTitle, [tau]),
      '',
      levels,
    );
    byId('violation-curves').hidden = !strays;
    const heights = (run) => (run.heights.length ? run.heights : run.spent.map(() => RESOLUTION * report.floor));
    show(violations, 'Violation', chartOf(strays ? runs : [], heights, 'Largest violation', []), '-violation', '');
  };

  view([...EVERYTHING, 'instance'], () => {
    const index = chosenInstance();
    const instance = drawnInstances.get(index);
    offerAll(keys[index]);
    byId('instance').hidden = !instance;
    if (!instance) {
      byId('instance-about').textContent = 'The page holds no run of this problem in the chosen form.';
      return;
    }
    const { start, best } = instance;
    const name = `${problemName(keys[index])}, ${keys[index].form}, replicate ${keys[index].replicate}`;
    const unit = report.byTargets ? 1 : (start ?? best) - best;
    const target = best !== null && unit > 0 ? best + report.tolerances[selection.tolerance] * unit : null;
    const runs = instance.runs.map(runOf).filter((run) => isShown(run.solver));
    const verdict = (solver) => verdicts.get(index)?.[solver][selection.tolerance];
    byId('instance-about').textContent =
      `${name}. ` +
      (target === null
        ? start === null
          ? ''
          : 'It has no target below its start.'
        : `At τ = ${report.toleranceNames[selection.tolerance]}, the target is f ≤ ${rounded(target, 10)}.`);
    document
      .querySelectorAll('#instance .cost-name')
      .forEach((each) => (each.textContent = report.costs[selection.cost].label));
    byId('instance-rows').replaceChildren(
      ...selection.solvers.map((solver) =>
        row(
          solver,
          runs.find((run) => run.solver === solver),
          verdict(solver),
          target,
        ),
      ),
    );
    drawCurves(instance, runs, name);
  });

  for (const menu of menus) {
    menu.addEventListener('change', () => {
      const { problem, n } = report.problems[menus[0].value];
      select({ instance: [problem, String(n), menus[1].value, menus[2].value] });
    });
  }
}
