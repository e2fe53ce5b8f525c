// The table of the ranking. If the window is too narrow for it, the shares stand above the costs.

{
  const box = document.querySelector('#ranking .scroll');
  let table = null;

  const fit = () => {
    box.replaceChildren(table ?? '');
    table?.classList.remove('without-costs');
    if (box.scrollWidth > box.clientWidth) {
      const costs = table.cloneNode(true);
      costs.classList.add('without-shares');
      table.classList.add('without-costs');
      box.append(costs);
    }
  };

  const cell = (tag, className, text, colSpan = 1) => element(tag, { className, colSpan }, text);

  const bar = (part, text) => {
    const made = cell('td', `bar ${part}`, text || '–');
    made.style.setProperty('--share', `${parseFloat(text.replace(/[<>]/, '')) || 0}%`);
    return made;
  };

  const head = ({ spread, costs }) => {
    const tau = report.toleranceNames[selection.tolerance];
    const shares = [
      ...report.toleranceNames.slice(0, selection.tolerance + 1),
      '95% interval',
      ...(spread ? [`range at ${tau}`] : []),
    ];
    const others = ['score', ...(hasMean() ? [`shifted mean, ${report.mean.cost}`] : [])];
    return element(
      'thead',
      {},
      element(
        'tr',
        {},
        cell('th', '', ''),
        cell('th', 'solver', ''),
        cell('th', 'span share', 'Solved at tolerance τ (%)', shares.length),
        cell('th', 'span cost', `Least cost at τ = ${tau} (%)`, costs.length),
        cell('th', 'cost', '', others.length + 1),
      ),
      element(
        'tr',
        {},
        cell('th', '', '#'),
        cell('th', 'text solver', 'solver'),
        ...shares.map((text) => cell('th', text.includes(' ') ? 'share' : 'share whole', text)),
        ...[...costs, ...others].map((text) => cell('th', 'cost', text)),
        cell('th', 'text cost', 'against the next'),
      ),
    );
  };

  const row = (line) =>
    element(
      'tr',
      {},
      cell('td', '', line.rank),
      solverCell(line.solver),
      ...line.solved.map((text) => bar('share', text)),
      ...[line.interval, ...(standings.spread ? [line.range] : [])].map((text) => cell('td', 'share', text)),
      ...[...line.fastest, line.score].map((text) => bar('cost', text)),
      ...(hasMean() ? [cell('td', 'cost', line.mean || '–')] : []),
      cell('td', 'text lead cost', line.lead),
    );

  const about = () => {
    if (!standings) return 'The page lacks the scores to rank this selection.';
    if (!standings.lines.length) return 'No instance can be ranked among these solvers.';
    const cost = report.costs[selection.cost].label;
    const onCost = `The score is by ${cost}, and so is each verdict that names no other cost.`;
    return `${count(standings.instances, 'instance')}, at ${tauAndForm()}. ${onCost}`;
  };

  const files = () => {
    if (isUsual()) return downloads({ LaTeX: 'ranking.tex', CSV: 'ranking.csv', 'LaTeX by problem': 'problems.tex' });
    const { cost, shift, failure } = report.mean ?? {};
    const flags = hasMean() ? [`--mean-of=${cost}`, `--shift=${shift}`, `--failure-cost=${failure}`] : [];
    return solversIn(selection.form).length
      ? [' ', recipe('ranking.tex, ranking.csv and problems.tex', { flags })]
      : [];
  };

  view(EVERYTHING, () => {
    const lines = standings?.lines ?? [];
    table = lines.length
      ? element('table', { className: 'numbers' }, head(standings), element('tbody', {}, ...lines.map(row)))
      : null;
    byId('ranking-notes').replaceChildren(
      ...(standings?.notes ?? []).map((note) => element('p', { className: 'note' }, note)),
    );
    byId('ranking-about').replaceChildren(about(), ...files());
    fit();
  });
  window.addEventListener('resize', fit);
}
