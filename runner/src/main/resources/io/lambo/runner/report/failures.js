// Why each chosen solver lost: its failures by cause, what they share, and where it is furthest behind.

{
  /** With more solvers than this, each one's part is closed until the reader opens it. */
  const MOST_OPEN = 4;
  const opened = new Map();

  const named = (index, ...details) => {
    const { problem, n } = keys[index];
    const inBrackets = [n ? `n = ${n}` : '', ...details].filter(Boolean).join(', ');
    const text = inBrackets ? `${problem} (${inBrackets})` : problem;
    return drawnInstances.has(index) ? instanceLink(() => index, text) : text;
  };
  const formOf = (index) => (report.forms.length > 1 && !selection.form ? keys[index].form : '');
  const listed = (items) => items.flatMap((item, i) => (i ? [', ', item] : [item]));
  const item = (heading, ...content) => [element('dt', {}, heading), element('dd', {}, ...content)];

  const failures = ({ cause, instances, problems, cases, messages }) =>
    item(
      `${causes[cause].heading}, on ${count(instances, 'instance')}`,
      ...listed(
        cases.map(([index, some, violation]) =>
          named(
            index,
            some > 1 ? count(some, 'instance') : formOf(index),
            violation === null ? '' : `violation ${rounded(violation)}`,
          ),
        ),
      ),
      problems > cases.length ? ` and ${count(problems - cases.length, 'more problem')}` : '',
      ...messages.map((message) => element('div', { className: 'message' }, message)),
    );

  const worst = (heading, cases, unit) =>
    cases.length
      ? item(
          heading,
          ...listed(
            cases.map(([index, , amount]) =>
              element('span', {}, named(index, formOf(index)), `: ${rounded(amount)}${unit}`),
            ),
          ),
        )
      : [];

  /** Returns the problems on which a solver's cost is the most times the least. */
  const costliest = (solver, instances) => {
    if (isUsual() || !report.isComplete) return isUsual() ? report.costliest[solver] : [];
    const behind = instances
      .map((each) => [each.index, 1, each.ratio(solver, selection.cost)])
      .filter(([, , ratio]) => ratio > 1);
    const byProblem = grouped(
      behind.sort((a, b) => b[2] - a[2]),
      ([index]) => problemName(keys[index]),
    );
    return [...byProblem.values()].map(([first]) => first).slice(0, report.worst);
  };

  const part = (solver, instances) => {
    const why = report.why[solver][selection.form][selection.tolerance];
    const counts = why.failures
      .filter((each) => causes[each.cause].label !== 'left_out')
      .map((each) => `${each.instances} ${causes[each.cause].label.replaceAll('_', ' ')}`)
      .join(', ');
    const words = [
      'explain',
      directory(),
      look(solver).name,
      ...selectionFlags(selection.form).filter((flag) => flag !== '--bare'),
    ];
    const details = element(
      'details',
      { open: opened.get(solver) ?? selection.solvers.length <= MOST_OPEN },
      element(
        'summary',
        { onclick: () => opened.set(solver, !details.open) },
        element('span', { className: 'name' }, ...solverName(solver)),
        ` failed on ${why.failed} of ${count(why.instances, 'instance')} that it ran${counts && `: ${counts}`}.`,
      ),
      element(
        'dl',
        {},
        ...why.failures.flatMap(failures),
        ...(why.failed ? item('What they share', why.patterns.join(' ') || report.noPattern) : []),
        ...worst(report.furthest, why.furthest, ''),
        ...worst(
          `Furthest behind in ${report.costs[selection.cost].label}`,
          costliest(solver, instances),
          ' times the least',
        ),
      ),
      element('p', { className: 'quiet' }, command(words)),
    );
    return details;
  };

  view(EVERYTHING, () => {
    const { solvers, instances } = sample(selection.form);
    byId('failures-about').textContent = `At ${tauAndForm()}.`;
    byId('reasons').replaceChildren(...solvers.map((solver) => part(solver, instances)));
  });
}
