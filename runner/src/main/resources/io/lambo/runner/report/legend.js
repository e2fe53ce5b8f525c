// The solvers' names with their lines and symbols, and the legend that chooses among them.

function svgElement(tag, attributes, ...children) {
  const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
  Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, value));
  made.append(...children);
  return made;
}

function swatch(solver) {
  const { colour, dashes } = look(solver);
  const pattern = dashes.map((dash) => 2 * dash).join(' ') || 'none';
  const line = svgElement('line', {
    x2: 42,
    y1: 4,
    y2: 4,
    stroke: colour,
    'stroke-width': 2,
    'stroke-dasharray': pattern,
  });
  return svgElement('svg', { class: 'swatch', width: 42, height: 8 }, line);
}

/** Returns the paper's symbol for a solver, or empty text. */
function symbol(solver) {
  const { sub, sup } = look(solver);
  const scripts = element('span', { className: 'scripts' }, ...[sup, sub].map((script) => element('span', {}, script)));
  return sub ? element('span', { className: 'symbol' }, element('i', {}, 'S'), scripts) : '';
}

const solverName = (solver) => [swatch(solver), labelOf(solver), symbol(solver)];
const solverCell = (solver) => element('th', { className: 'text solver', scope: 'row' }, ...solverName(solver));

{
  const highlight = (solver) => plots.forEach((plot) => plot.highlight(isShown(solver) ? solver : null));
  const buttons = allSolvers.map((solver) => {
    const button = element('button', {}, ...solverName(solver));
    button.addEventListener('click', () =>
      select({ solvers: allSolvers.filter((each) => isShown(each) !== (each === solver)) }),
    );
    ['mouseenter', 'focus'].forEach((event) => button.addEventListener(event, () => highlight(solver)));
    ['mouseleave', 'blur'].forEach((event) => button.addEventListener(event, () => highlight(null)));
    return button;
  });
  byId('legend').append(...buttons);
  byId('show-all').addEventListener('click', () => select({ solvers: allSolvers }));
  byId('hide-all').addEventListener('click', () => select({ solvers: [] }));
  view(['solvers'], () => {
    buttons.forEach((button, solver) => button.setAttribute('aria-pressed', isShown(solver)));
    byId('solver-count').textContent = `${selection.solvers.length} of ${allSolvers.length}`;
  });
}
