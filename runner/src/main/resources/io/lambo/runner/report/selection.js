// The reader's selection. It lives in the address alone, and the page is drawn from there, so Back,
// a reload and a shared link all give the same page.

/** The selection, with solvers, costs, forms and tolerances as indices. */
let selection;
const views = [];

const usual = { tolerance: report.tolerances.length - 1, cost: report.cost, form: 0 };
const choices = {
  tolerance: report.toleranceNames,
  cost: report.costs.map((cost) => (cost.offered ? cost.label : null)),
  form: report.forms,
};
const isShown = (solver) => selection.solvers.includes(solver);
const tauAndForm = (form = selection.form) => `τ = ${report.toleranceNames[selection.tolerance]}, ${formName(form)}`;
const showsAll = () => selection.solvers.length === allSolvers.length;
const isUsual = () => showsAll() && Object.keys(usual).every((name) => selection[name] === usual[name]);

/** Reads the address. What it names that this report lacks is ignored. */
function selectionInAddress() {
  const given = new URLSearchParams(location.hash.slice(1));
  const solvers = (name) =>
    given
      .getAll(name)
      .map((text) => allSolvers.find((solver) => look(solver).name === text))
      .filter((each) => each >= 0);
  const chosen = solvers('solver');
  const read = {
    solvers: allSolvers.filter((solver) => chosen.includes(solver) || (!chosen.length && given.get('solver') !== '')),
    pair: solvers('pair'),
    instance: given.getAll('instance'),
    times: given.getAll('times'),
    section: given.get('section'),
  };
  for (const [name, texts] of Object.entries(choices)) {
    read[name] = given.has(name) && texts.includes(given.get(name)) ? texts.indexOf(given.get(name)) : usual[name];
  }
  return read;
}

/** Returns the address of the present selection with some changes. */
function address(changes) {
  const next = { ...selection, section: null, ...changes };
  const names = (solvers) => solvers.map((solver) => look(solver).name);
  const parts = {
    ...Object.fromEntries(
      Object.keys(choices).map((name) => [name, next[name] === usual[name] ? [] : [choices[name][next[name]]]]),
    ),
    solver: next.solvers.length === allSolvers.length ? [] : next.solvers.length ? names(next.solvers) : [''],
    pair: names(next.pair),
    instance: next.instance,
    times: next.times,
    section: next.section ? [next.section] : [],
  };
  return `#${new URLSearchParams(Object.entries(parts).flatMap(([name, texts]) => texts.map((text) => [name, text])))}`;
}

/** Changes the selection, as a step that Back undoes. */
function select(changes) {
  history.pushState(null, '', address(changes));
  follow();
}

/** Returns a link that changes the selection. Its address is worked out when it is reached. */
function link(changes, ...children) {
  const made = element('a', { href: '#' }, ...children);
  const aim = () => (made.href = address(changes()));
  ['focus', 'mouseenter', 'touchstart'].forEach((event) => made.addEventListener(event, aim, { passive: true }));
  made.addEventListener('click', (event) => {
    aim();
    if (!(event.ctrlKey || event.metaKey || event.shiftKey)) {
      event.preventDefault();
      select(changes());
    }
  });
  return made;
}

/** Has a part of the page drawn whenever one of these members of the selection changes. */
function view(members, draw) {
  views.push({ members, draw });
}

/** Brings the page in line with the address. */
function follow() {
  selection = selectionInAddress();
  Object.keys(choices).forEach((name) => (byId(name).value = selection[name]));
  for (const each of views) {
    const state = JSON.stringify(each.members.map((name) => selection[name]));
    if (state !== each.state) each.draw();
    each.state = state;
  }
  const heading = byId(selection.section)?.querySelector('h2');
  if (heading) {
    heading.tabIndex = -1;
    heading.focus({ preventScroll: true });
    heading.scrollIntoView();
  }
}

const EVERYTHING = ['tolerance', 'cost', 'form', 'solvers'];

for (const [name, texts] of Object.entries(choices)) {
  const labels = name === 'form' ? indices(texts.length).map(formName) : texts;
  byId(name).append(...labels.flatMap((label, i) => (label === null ? [] : [new Option(label, i)])));
  byId(name).addEventListener('change', () => select({ [name]: Number(byId(name).value) }));
}
