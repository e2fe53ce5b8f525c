// The command that makes the files of a selection, and the links to those that the report has.

const OUT = 'selection';
const shellWord = (word) => (/^[\w./:@+=,-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

/** Returns the results directory. Only a page that was opened as a file can tell its whole path. */
function directory() {
  const { directory: path, name } = report.origin;
  if (path.includes(':/')) return path;
  const relative = path.split('/').map(encodeURIComponent).join('/');
  return location.protocol === 'file:'
    ? decodeURIComponent(new URL(`${relative}/`, location.href).pathname).slice(0, -1)
    : name;
}

/** Returns the chosen solvers that have a run in a form. */
const solversIn = (form) => selection.solvers.filter((solver) => report.solvers[solver].curves[form].length);

/** Whether a selection has a shifted mean. A report takes only the usual costs and its own. */
const hasMean = () =>
  report.costs.some((cost, i) => cost.label === report.mean?.cost && (cost.isUsual || i === selection.cost));

/** Returns the flags that choose the runs and the scoring of the selection in a form. */
function selectionFlags(form) {
  const solvers = solversIn(form);
  const forms = report.forms[form] ?? report.origin.forms;
  return [
    ...report.origin.flags,
    showsAll() && report.hasAllSolvers ? '' : `--solvers=${solvers.map((solver) => look(solver).name)}`,
    forms && `--forms=${forms}`,
    selection.tolerance === usual.tolerance && !report.origin.hasTau
      ? ''
      : `--${report.byTargets ? 'targets' : 'tolerances'}=${report.toleranceNames.slice(0, selection.tolerance + 1)}`,
    `--cost=${report.costs[selection.cost].flag}`,
  ].filter(Boolean);
}

function lookFlags(form) {
  const solvers = solversIn(form);
  return [
    ...solvers.flatMap((solver) => {
      const { style, renamed } = report.solvers[solver];
      return [
        renamed === style.name ? '' : `--rename=${style.name}=${renamed}`,
        style.label === renamed ? '' : `--label=${style.name}=${style.label}`,
      ];
    }),
    solvers.includes(report.highlight) ? `--highlight=${look(report.highlight).name}` : '',
  ].filter(Boolean);
}

const command = (words) =>
  element('code', { className: 'command' }, [report.origin.command, ...words.map(shellWord)].join(' '));

/** Returns the command that reports on the selection, after a sentence on what it makes. Some flags may be replaced. */
function recipe(files, { form = selection.form, flags = [], replaced = [] } = {}) {
  const own = selectionFlags(form).filter(
    (flag) => !replaced.some((each) => each.split('=')[0] === flag.split('=')[0]),
  );
  const words = ['report', directory(), ...own, ...replaced, ...lookFlags(form), ...flags, '--out', OUT];
  return element('span', { className: 'recipe' }, `This command makes ${OUT}/${files}: `, command(words));
}

/** Returns links to files of this report, by their texts. */
const downloads = (files) => Object.entries(files).flatMap(([text, href]) => [' ', element('a', { href }, text)]);
