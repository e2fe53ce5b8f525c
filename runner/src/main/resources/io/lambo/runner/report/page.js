// What the other scripts share: the data, and how to make elements and write numbers.
// Names are users' text, so they enter the page only as text nodes.

const byId = (id) => document.getElementById(id);
const report = JSON.parse(byId('report-data').textContent);
const indices = (length) => [...Array(length).keys()];
const allSolvers = indices(report.solvers.length);
const look = (solver) => report.solvers[solver].style;
const labelOf = (solver) => look(solver).label;
const keys = report.keys.map(([problem, n, form, replicate]) => ({ problem, n, form, replicate }));
const causes = report.causes.map(([label, heading]) => ({ label, heading }));

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** Returns a map from each key to the items that have it, in order. */
function grouped(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(item);
  }
  return groups;
}

const sum = (numbers) => numbers.reduce((total, each) => total + each, 0);
const least = (numbers, start = Infinity) => numbers.reduce((a, b) => (b < a ? b : a), start);
const most = (numbers, start = -Infinity) => numbers.reduce((a, b) => (b > a ? b : a), start);
const problemName = (each) => (each.n ? `${each.problem} (n = ${each.n})` : each.problem);
const count = (number, noun) => `${number.toLocaleString('en')} ${noun}${number === 1 ? '' : 's'}`;
const superscript = (k) => [...String(k)].map((c) => (c === '-' ? '⁻' : '⁰¹²³⁴⁵⁶⁷⁸⁹'[c])).join('');
const formName = (slice) => report.forms[slice] ?? 'all forms';
const rounded = (number, digits = 4) => String(Number(number.toPrecision(digits))).replace('e+', 'e');

/** Writes a number with so many decimals. It rounds as Java does, which toFixed does not. */
const fixed = (number, digits, signDisplay = 'auto') =>
  number.toLocaleString('en', {
    minimumFractionDigits: digits,
    maximumFractionDigits: digits,
    useGrouping: false,
    signDisplay,
  });
