// The solvers' names with their lines and symbols: in the legend, and in the tables.
'use strict';

function swatch(look) {
  const shape = (tag, attributes) => {
    const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
    Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, value));
    return made;
  };
  const svg = shape('svg', { class: 'swatch', width: 42, height: 8 });
  const dashes = look.dashes.map((dash) => 2 * dash).join(' ') || 'none';
  svg.append(
    shape('line', { x2: 42, y1: 4, y2: 4, stroke: look.colour, 'stroke-width': 2, 'stroke-dasharray': dashes }),
  );
  return svg;
}

/** Returns the paper's symbol for a solver, or empty text. */
function symbol(look) {
  if (!look.sub) return '';
  const scripts = [look.sup, look.sub].map((script) => element('span', {}, script));
  return element(
    'span',
    { className: 'symbol' },
    element('i', {}, 'S'),
    element('span', { className: 'scripts' }, ...scripts),
  );
}

{
  const highlight = (solver) => plots.forEach((plot) => plot.highlight(isShown(solver) ? solver : null));
  const buttons = new Map();
  const redraw = () => {
    buttons.forEach((button, solver) => button.setAttribute('aria-pressed', isShown(solver)));
    views.forEach((draw) => draw());
  };

  for (const look of report.solvers) {
    const button = element('button', {}, swatch(look), look.name, symbol(look));
    button.addEventListener('click', () => {
      if (!hidden.delete(look.name)) hidden.add(look.name);
      redraw();
    });
    ['mouseenter', 'focus'].forEach((event) => button.addEventListener(event, () => highlight(look.name)));
    ['mouseleave', 'blur'].forEach((event) => button.addEventListener(event, () => highlight(null)));
    buttons.set(look.name, button);
  }
  byId('legend').append(...buttons.values());
  byId('show-all').addEventListener('click', () => {
    hidden.clear();
    redraw();
  });
  byId('hide-all').addEventListener('click', () => {
    looks.forEach((look) => hidden.add(look.name));
    redraw();
  });
  redraw();

  for (const cell of document.querySelectorAll('th.solver')) {
    const look = looks.get(cell.textContent);
    if (look) cell.replaceChildren(swatch(look), look.name, symbol(look));
  }
  for (const cell of document.querySelectorAll('td.bar')) {
    cell.style.setProperty('--share', `${parseFloat(cell.textContent.replace(/[<>]/, '')) || 0}%`);
  }
}
