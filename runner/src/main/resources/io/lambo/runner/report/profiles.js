// The performance and data profiles, large for the chosen form and small for each form.

{
  const MOST_READINGS = 24;

  /** Steps are a flat list of pairs: x, solved, x, solved and so on. */
  const solvedAt = (steps, x) => {
    let solved = 0;
    for (let i = 0; i < steps.length && steps[i] <= x; i += 2) solved = steps[i + 1];
    return solved;
  };

  /** Takes the sorted x at which instances are solved, each of which counts as `weight`. */
  const stepsOf = (places, weight) => places.flatMap((x, i) => (x === places[i + 1] ? [] : [x, (i + 1) * weight]));

  /** Works out the curves of a profile from the scores, with the envelopes of its replicates. */
  const fromScores = (form, isData) => {
    const { cost } = selection;
    const { solvers, instances, replicates, spread, hasCurve } = sample(form);
    const curve = (solver) => {
      const place = (each) => (isData ? each.cost(solver, cost) / (each.key.n + 1) : each.ratio(solver, cost));
      const sorted = (some) =>
        some
          .map(place)
          .filter(Number.isFinite)
          .sort((a, b) => a - b);
      const each = spread ? replicates.map(sorted) : [];
      const edge = (pick) => {
        const all = indices(
          most(
            each.map((some) => some.length),
            0,
          ),
        ).map((k) => pick(each.map((some) => some[k] ?? Infinity)));
        return stepsOf(all.filter(Number.isFinite), each.length);
      };
      return { solver, steps: stepsOf(sorted(instances), 1), low: edge(most), high: edge(least) };
    };
    return {
      instances: instances.length,
      curves: solvers.filter((each) => instances.length && hasCurve(each, cost)).map(curve),
    };
  };

  const chartOf = ({ instances, curves }, isData, caption) => {
    const logs = curves.flatMap(({ steps }) => steps.filter((x, i) => i % 2 === 0 && x > 0)).map(Math.log2);
    const from = isData ? Math.ceil(logs.length ? least(logs) : 0) - 1 : 0;
    const last = most(logs, from);
    const to = Math.max(from + 1, Math.ceil(last + 0.02 * (last - from)));
    const line = (steps) => {
      const points = [[from, solvedAt(steps, 2 ** from) / instances]];
      for (let i = 0; i < steps.length; i += 2) {
        if (steps[i] > 2 ** from) points.push([Math.min(to, Math.log2(steps[i])), steps[i + 1] / instances]);
      }
      return stairs([...points, [to, points.at(-1)[1]]]);
    };
    const series = joined(
      curves.map(({ solver, steps, low, high }) => ({
        solvers: [solver],
        steps,
        line: line(steps),
        band: high.length ? [...line(high), ...line(low).reverse()] : [],
      })),
    ).sort((a, b) => b.line.at(-1)[1] - a.line.at(-1)[1]);
    const readings = (log) => [
      `${caption[0]} = ${rounded(2 ** log, 3)}`,
      ...series
        .map(({ solvers, steps }) => ({ solvers, solved: solvedAt(steps, 2 ** log) }))
        .sort((a, b) => b.solved - a.solved)
        .slice(0, MOST_READINGS)
        .map(({ solvers, solved }) =>
          element(
            'div',
            { className: 'reading' },
            element('span', {}, swatch(solvers[0]), entry(solvers)),
            element('b', {}, `${solved} / ${instances}`),
          ),
        ),
    ];
    const power = (k) => (from >= 0 && to <= 13 ? String(2 ** k) : `2${superscript(k)}`);
    return {
      x: { title: `${caption} (log₂ scale)`, from, to, ticks: powers(from, to, power) },
      y: {
        title: 'Share of instances solved',
        from: 0,
        to: 1.04,
        ticks: indices(6).map((k) => ({ at: k / 5, text: fixed(k / 5, 1) })),
      },
      series,
      readings,
    };
  };

  const draw = (plot, form, isData) => {
    const { tolerance, cost } = selection;
    const tau = report.toleranceNames[tolerance];
    const [title, caption] = report.costs[cost].axes[Number(isData)];
    const alike = report.profiles.filter(
      (each) => each.slice === form && each.tolerance === tolerance && each.cost === cost,
    );
    const stored = alike.find((each) => each.isData === isData);
    const profile = report.isComplete
      ? fromScores(form, isData)
      : { instances: stored?.instances ?? 0, curves: (stored?.curves ?? []).filter((curve) => isShown(curve.solver)) };
    const made = `figures/all/${isData ? 'data' : `performance-${report.costs[cost].file[1]}`}-${tau}`;
    const heading = `${title}, ${tauAndForm(form)}`;
    if (!profile.curves.length) {
      const isUnknown = !report.isComplete && !stored && alike.length;
      plot.show({
        title: heading,
        notes: [isUnknown ? 'The page lacks this profile. ' : 'No chosen solver has a curve here.'],
      });
      plot.caption.append(isUnknown ? recipe(`${made}.pdf`, { form }) : '');
      return;
    }
    const chart = chartOf(profile, isData, caption);
    const countsHidden = !report.isComplete && !showsAll() && !isData;
    const notes = [
      coinciding(chart.series),
      countsHidden
        ? 'These ratios are to the least cost of all solvers. The command takes it among the chosen ones.'
        : '',
      // Only the stored figure is thinned, if the page has the scores.
      ...((stored ?? alike[0])?.notes ?? []).filter((note) => !(report.isComplete && note.startsWith('Thinned'))),
    ];
    plot.show(
      { ...chart, title: `${heading} (${count(profile.instances, 'instance')})`, notes },
      { stored: showsAll() && stored?.file, made, form },
    );
  };

  const large = [...document.querySelectorAll('#performance-profile, #data-profile')].map((figure) => new Plot(figure));
  view(EVERYTHING, () => large.forEach((plot, i) => draw(plot, selection.form, i === 1)));

  if (byId('by-form')) {
    const figures = report.forms.slice(1).map(() => element('figure', {}));
    byId('form-profiles').append(...figures);
    const small = figures.map((figure) => new Plot(figure));
    const drawAll = () => small.forEach((plot, i) => draw(plot, i + 1, byId('by-form-kind').value === 'data'));
    byId('by-form-kind').addEventListener('change', drawAll);
    view(['tolerance', 'cost', 'solvers'], drawAll);
  }
}
