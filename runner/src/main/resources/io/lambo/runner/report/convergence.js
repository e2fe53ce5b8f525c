// The convergence curves of one problem and form.
'use strict';

{
  const plot = new Plot(byId('convergence-curves'));
  const order = [...looks.keys()];

  /**
   * Limits the form and replicate menus to what the chosen problem has, and returns the chosen
   * instances.
   */
  const choose = () => {
    const problem = report.problems[chosen('convergence-problem')];
    const own = report.convergence.filter((each) => each.problem === problem.problem && each.n === problem.n);
    const forms = [...new Set(own.map((each) => each.form))];
    forms.sort((a, b) => (b === 'smooth') - (a === 'smooth'));
    offer(byId('convergence-form'), forms);
    const replicates = own.filter((each) => each.form === forms[chosen('convergence-form')]);
    const numbers = replicates.map((each) => String(each.replicate));
    offer(byId('convergence-replicate'), numbers.length > 1 ? [...numbers, 'all'] : numbers);
    const one = replicates[chosen('convergence-replicate')];
    return one ? [one] : replicates;
  };

  /** Returns an instance's curves. Solvers whose points are identical share one curve. */
  const groups = (instance, cost) => {
    const found = new Map();
    const runs = [...instance.runs].sort((a, b) => order.indexOf(a.solver) - order.indexOf(b.solver));
    for (const run of runs.filter((each) => isShown(each.solver))) {
      const points = run[cost].map((x, i) => [x, run.gaps[i] / 100]).filter(([x]) => x >= 0);
      const key = points.join();
      found.set(key, { points, solvers: [...(found.get(key)?.solvers ?? []), run.solver] });
    }
    return [...found.values()];
  };

  const horizontal = (cost, log, curves) => {
    if (!log) return axis(cost, { min: 0 });
    const last = curves.reduce((most, curve) => Math.max(most, curve.points.at(-1)[0]), 2);
    const max = Math.ceil(Math.log10(last));
    // A log axis has no 0, so the start stands a little to the left of 1.
    return axis(`${cost} (log scale, with 0 at the left end)`, {
      min: -0.25,
      max,
      interval: 0.25,
      axisTick: { show: false },
      splitLine: { lineStyle: { color: ['#fff0', '#e8e8e8', '#fff0', '#fff0'] } },
      axisLabel: { formatter: (k) => (k < 0 ? '0' : Number.isInteger(k) ? (10 ** k).toLocaleString('en') : '') },
    });
  };

  /** Returns a horizontal line at τ. A curve that reaches the line has solved the instance. */
  const toleranceLine = () => {
    const level = Math.log10(report.tolerances[chosen('tolerance')]);
    const text = `τ = ${report.toleranceNames[chosen('tolerance')]}`;
    const renderItem = ({ coordSys: { x, width } }, api) => {
      const y = api.coord([0, level])[1];
      const children = [
        { type: 'line', shape: { x1: x, x2: x + width, y1: y, y2: y }, style: { stroke: '#888' } },
        { type: 'text', x: x + 6, y: y - 16, style: { text, fill: '#555' } },
      ];
      return { type: 'group', children };
    };
    return { type: 'custom', silent: true, z: 1, data: level < report.floor ? [] : [[0, level]], renderItem };
  };

  const draw = () => {
    const instances = choose();
    const name = problemName(report.problems[chosen('convergence-problem')]);
    if (!instances.length) {
      plot.show(name, null, ['There is no curve: no solver improved on it, or none shown here has a trace.']);
      return;
    }
    const cost = byId('convergence-cost').value;
    const log = byId('convergence-scale').value === 'log';
    const all = instances.flatMap((instance) => groups(instance, cost));
    const curves = all.filter((curve) => curve.points.length);
    const lacking = new Set(all.filter((curve) => !curve.points.length).flatMap((curve) => curve.solvers));
    const placed = ([x, y]) => [log ? Math.max(-0.25, Math.log10(x)) : x, y];
    const [first] = instances;
    const single = instances.length === 1;
    const shared = new Map(curves.map((curve) => [JSON.stringify(curve.solvers), curve.solvers]));
    plot.show(
      `${name}, ${first.form}, ${single ? `replicate ${first.replicate}` : count(instances.length, 'replicate')}`,
      {
        xAxis: horizontal(cost, log, curves),
        yAxis: axis('(f − f_best) / (f_start − f_best)', {
          min: report.floor,
          // An observed start can lie above f_start, the lowest that any solver saw.
          max: 2 * Math.ceil(Math.max(0, ...curves.map((curve) => curve.points[0][1])) / 2),
          interval: 2,
          nameGap: 44,
          axisLabel: { formatter: (k) => `${k === report.floor ? '≤' : ''}10${superscript(k)}` },
        }),
        series: [
          ...curves.map((curve) => stepCurve(curve.solvers, curve.points.map(placed), single ? 2 : 1.4)),
          toleranceLine(),
        ],
      },
      [
        single
          ? `f_start = ${first.start.toPrecision(7)}, f_best = ${first.best.toPrecision(7)}.`
          : 'Each replicate has a curve, scaled by its own f_start and f_best.',
        coinciding([...shared.values()], single ? ' at this resolution' : ' in a replicate, at this resolution'),
        lacking.size ? `Left out, with no record of ${cost}: ${[...lacking].join(', ')}.` : '',
      ],
    );
  };

  offer(byId('convergence-problem'), report.problems.map(problemName));
  if (report.problems.length) {
    if (choose().every((instance) => groups(instance, 'iterations').every((curve) => curve.points.length < 2))) {
      byId('convergence-cost').value = 'calls';
    }
    const controls = ['problem', 'form', 'replicate', 'cost', 'scale'].map((each) => `convergence-${each}`);
    view(['tolerance', ...controls], draw);
  }
}
