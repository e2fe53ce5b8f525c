// The table of solvers by problem, shaded in one hue by the share solved. Each cell opens an instance.

{
  const table = byId('heat-map');
  const LONG_NAME = 8;

  /** Opens an instance on which a solver ended infeasible, or else failed. It is the one to ask about. */
  const open = (problem, solver, ...children) => {
    const made = link(
      () => {
        const some = instancesOf(problem);
        const verdict = (index) => verdicts.get(index)?.[solver]?.[selection.tolerance];
        const cause = (index) => (Number.isInteger(verdict(index)) ? causes[verdict(index)] : null);
        const failed = some.find((index) => cause(index)?.label === 'infeasible') ?? some.find(cause);
        return { instance: Object.values(keys[failed ?? some[0]] ?? problem).map(String), section: 'convergence' };
      },
      ...children,
    );
    made.tabIndex = -1;
    return made;
  };

  const cell = (problem, solver, found) => {
    if (!found) return element('td', { title: 'no run that can be judged' }, open(problem, solver, '·'));
    const [runs, ...counts] = found;
    const [solved, infeasible] = [0, report.tolerances.length].map((first) => counts[first + selection.tolerance]);
    const share = solved / runs;
    // Rounding must not show 100 unless every run solved the problem, nor 0 unless none did.
    const shown = share > 0 && share < 1 ? Math.min(99, Math.max(1, Math.round(100 * share))) : 100 * share;
    const more = infeasible ? `, and ended infeasible in ${infeasible}` : '';
    const title = `${labelOf(solver)} solved ${solved} of ${count(runs, 'run')}${more}`;
    const made = element(
      'td',
      { title, className: infeasible ? 'infeasible' : '' },
      open(problem, solver, `${shown}${infeasible ? ' !' : ''}`),
    );
    made.style.backgroundColor = `hsl(205 70% ${97 - 67 * share}%)`;
    made.style.color = share > 0.75 ? '#fff' : '#000';
    return made;
  };

  const heading = (solver) =>
    element(
      'th',
      { scope: 'col' },
      element('span', { className: labelOf(solver).length > LONG_NAME ? 'long' : '' }, labelOf(solver)),
      symbol(solver),
    );

  view(['tolerance', 'form', 'solvers'], () => {
    const cells = report.problems.map(() => []);
    for (const [slice, problem, solver, ...counts] of report.heat) {
      if (slice === selection.form) cells[problem][solver] = counts;
    }
    const rows = report.problems.map((problem, i) =>
      element(
        'tr',
        {},
        element('th', { scope: 'row' }, open(problem, -1, problemName(problem))),
        ...selection.solvers.map((solver) => cell(problem, solver, cells[i][solver])),
      ),
    );
    byId('heat-about').textContent = `at ${tauAndForm()}`;
    table.replaceChildren(
      element('thead', {}, element('tr', {}, element('th', {}), ...selection.solvers.map(heading))),
      element('tbody', {}, ...rows),
    );
    table.querySelector('a')?.setAttribute('tabindex', 0);
  });

  // The whole map is one stop for Tab, and the arrow keys move within it.
  table.addEventListener('keydown', (event) => {
    const [down, right] =
      { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] }[event.key] ?? [];
    const from = event.target.parentElement;
    const next = table.rows[from.parentElement.rowIndex + down]?.cells[from.cellIndex + right]?.querySelector('a');
    if (next && !event.altKey) {
      event.preventDefault();
      [event.target.tabIndex, next.tabIndex] = [-1, 0];
      next.focus();
      table.parentElement.scrollIntoView({ block: 'nearest' });
    }
  });
}
