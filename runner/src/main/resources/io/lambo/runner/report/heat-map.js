// The table of solvers by problem, shaded in one hue by the share solved.
'use strict';

{
  const cell = (found, tolerance) => {
    if (!found) return element('td', { title: 'no run' }, '·');
    const [runs, ...solved] = found;
    const share = solved[tolerance] / runs;
    // Rounding must not show 100 unless every run solved the problem, nor 0 unless none did.
    const percent = share > 0 && share < 1 ? Math.min(99, Math.max(1, Math.round(100 * share))) : 100 * share;
    const made = element('td', { title: `${solved[tolerance]} of ${count(runs, 'run')}` }, String(percent));
    made.style.background = `hsl(205 70% ${97 - 67 * share}%)`;
    made.style.color = share > 0.75 ? '#fff' : '#000';
    return made;
  };

  const link = (problem, i) => {
    const made = element('a', { href: '#convergence' }, problemName(problem));
    made.addEventListener('click', () => {
      byId('convergence-problem').selectedIndex = i;
      byId('convergence-problem').dispatchEvent(new Event('change'));
    });
    return made;
  };

  view(['tolerance', 'form'], () => {
    const tolerance = chosen('tolerance');
    const form = chosen('form');
    const cells = report.problems.map(() => []);
    for (const [slice, problem, solver, ...counts] of report.heat) {
      if (slice === form) cells[problem][solver] = counts;
    }
    const columns = [...report.solvers.entries()].filter(([, look]) => isShown(look.name));
    const heads = columns.map(([, look]) =>
      element('th', {}, element('span', { className: look.name.length > 8 ? 'long' : '' }, look.name), symbol(look)),
    );
    const rows = report.problems.map((problem, i) =>
      element(
        'tr',
        {},
        element('th', {}, link(problem, i)),
        ...columns.map(([solver]) => cell(cells[i][solver], tolerance)),
      ),
    );
    byId('heat-about').textContent = `at τ = ${report.toleranceNames[tolerance]}, ${formName(form)}`;
    byId('heat-map').replaceChildren(
      element('thead', {}, element('tr', {}, element('th', {}), ...heads)),
      element('tbody', {}, ...rows),
    );
  });
}
