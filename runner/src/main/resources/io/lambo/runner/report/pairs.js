// Solvers head to head: a table of pairs, and the log-ratio profile of the first pair.

{
  const plot = new Plot(byId('log-ratio'));
  const sides = [byId('pair-first'), byId('pair-second')];

  /** On a narrow screen the first cell, which stays in view, names both solvers. */
  const bothNames = (pair) => {
    const cell = solverCell(pair.first);
    cell.dataset.against = labelOf(pair.second);
    return cell;
  };

  const row = (pair) =>
    element(
      'tr',
      {},
      bothNames(pair),
      ...[
        labelOf(pair.second),
        `${pair.wins} / ${pair.losses} / ${pair.ties}`,
        pair.solved,
        pair.ratio,
        pair.verdict,
      ].map((text) => element('td', {}, text)),
    );

  /** An infinite ratio stands at the end of the axis. */
  const chartOf = ({ first, second, wins, losses, ties, logRatios }) => {
    const logs = logRatios.map(([place, log]) => [place, Number(log)]);
    const largest = most(logs.map(([, log]) => Math.abs(log)).filter(Number.isFinite), 0);
    const stride = Math.max(1, Math.ceil(largest / 5));
    const top = stride * (1 + Math.ceil(largest / stride));
    const size = Math.max(1, wins + losses + ties);
    const step = 10 ** Math.floor(Math.log10(Math.max(1, size / 1.5)));
    const area = (solver, from, to) => {
      const inside = logs.filter(([place]) => place >= from && place < to);
      const line = stairs([
        [from, 0],
        ...inside.map(([place, log]) => [place, Math.max(-top, Math.min(top, log))]),
        [to, 0],
      ]);
      return { solvers: [solver], line, band: line };
    };
    const level = (k) => ({
      at: k,
      text: (Math.abs(k) === top ? `${k < 0 ? '-' : ''}∞` : String(k)).replace('-', '−'),
    });
    const cost = report.costs[selection.cost].label;
    return {
      title: `${labelOf(first)} against ${labelOf(second)}, by ${cost}, ${tauAndForm()}`,
      x: {
        title: 'Instances that either solved, sorted',
        from: 0,
        to: size,
        ticks: indices(1 + Math.floor(size / step)).map((k) => ({ at: k * step, text: String(k * step) })),
      },
      y: {
        title: `log₂ of the ratio of ${cost}`,
        from: -top,
        to: top,
        ticks: indices(1 + (2 * top) / stride).map((k) => level(k * stride - top)),
      },
      series: [area(first, 0, wins), area(second, wins + ties, wins + ties + losses)],
      notes: ['Below 0 the first costs less. At ±∞ only one of them solved the instance.'],
    };
  };

  view([...EVERYTHING, 'pair'], () => {
    const pairs = standings?.pairs ?? [];
    const drawn =
      pairs[0]?.logRatios.length || pairs[0]?.wins + pairs[0]?.losses + pairs[0]?.ties === 0 ? pairs[0] : null;
    const pair = drawn ? [drawn.first, drawn.second] : [];
    const flags = drawn ? [`--compare=${pair.map((solver) => look(solver).name)}`] : [];
    const isStored = standings === report.standings;
    const [own, other] = report.costs[selection.cost].file.map((name) => `figures/all/log-ratio-${name}`);
    byId('pair-rows').replaceChildren(...pairs.map(row));
    byId('pair-rows').closest('table').hidden = !pairs.length;
    byId('pair-choice').hidden = !drawn || !report.isComplete;
    byId('log-ratio').hidden = !drawn;
    sides.forEach((side, i) => {
      side.replaceChildren(...solversIn(selection.form).map((solver) => new Option(labelOf(solver), solver)));
      side.value = pair[i];
    });
    const files = isStored ? downloads({ CSV: 'comparisons.csv' }) : [recipe('comparisons.csv', { flags })];
    byId('pair-files').replaceChildren(
      ...(standings && !pairs.length ? ['No two of the chosen solvers can be compared by this cost.'] : files),
    );
    if (drawn) plot.show(chartOf(drawn), { stored: isStored && own, made: other, flags });
  });

  sides.forEach((side, i) =>
    side.addEventListener('change', () => {
      const { first, second } = standings.pairs[0];
      const pair = sides.map((each) => Number(each.value));
      // Choosing the other side's solver swaps the two.
      select({ pair: pair[i] === pair[1 - i] ? [second, first] : pair });
    }),
  );
}
