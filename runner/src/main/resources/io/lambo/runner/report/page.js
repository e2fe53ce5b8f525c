// What the other scripts share: the data, the reader's choices, and the frame of a plot.
// Names are users' text, so they enter the page only as text nodes.
'use strict';

const byId = (id) => document.getElementById(id);
const report = JSON.parse(byId('report-data').textContent);
const looks = new Map(report.solvers.map((look) => [look.name, look]));
const hidden = new Set();
const views = [];
const plots = [];

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/**
 * Replaces the options of a select element, and keeps the selected label if it is still offered.
 * Each option's value is its index.
 */
function offer(select, labels) {
  const before = select.selectedOptions[0]?.text;
  select.replaceChildren(...labels.map((label, i) => new Option(label, i)));
  select.selectedIndex = Math.max(0, labels.indexOf(before));
}

const chosen = (id) => byId(id).selectedIndex;
const isShown = (solver) => !hidden.has(solver);
const problemName = (each) => (each.n ? `${each.problem} (n = ${each.n})` : each.problem);
const count = (number, noun) => `${number.toLocaleString('en')} ${noun}${number === 1 ? '' : 's'}`;
const superscript = (k) => [...String(k)].map((c) => (c === '-' ? '⁻' : '⁰¹²³⁴⁵⁶⁷⁸⁹'[c])).join('');
const formName = (slice) => report.forms[slice] ?? 'all forms';

/** Draws a view now, and again when the legend or one of these controls changes. */
function view(controls, draw) {
  views.push(draw);
  controls.forEach((id) => byId(id).addEventListener('change', draw));
  draw();
}

function axis(name, settings) {
  return {
    type: 'value',
    name,
    nameLocation: 'middle',
    nameGap: 30,
    nameTextStyle: { color: '#1a1a1a', fontSize: 13 },
    axisLine: { show: true, onZero: false, lineStyle: { color: '#444' } },
    axisTick: { show: true },
    splitLine: { lineStyle: { color: '#e8e8e8' } },
    ...settings,
  };
}

/** Returns a step curve in the line style of the first of the solvers that share the curve. */
function stepCurve(solvers, points, usual = 2) {
  const look = looks.get(solvers[0]);
  const width = usual * look.weight;
  return {
    type: 'line',
    name: solvers.join(' = '),
    solvers,
    data: points,
    step: 'end',
    symbol: 'none',
    z: 2 + look.weight,
    silent: true,
    clip: false,
    zlevel: 0, // Without it, ECharts warns when the pointer is over a plot.
    emphasis: { disabled: true },
    lineStyle: {
      color: look.colour,
      width,
      opacity: 1,
      type: look.dashes.length ? look.dashes.map((dash) => dash * width) : 'solid',
    },
  };
}

function coinciding(groups, manner = '') {
  const shared = groups.filter((solvers) => solvers.length > 1).map((solvers) => solvers.join(' = '));
  return shared.length ? `These curves coincide${manner}, and are drawn as the first: ${shared.join('; ')}.` : '';
}

/** A figure element with a heading, a chart and a caption. */
class Plot {
  constructor(figure) {
    this.heading = element('div', { className: 'heading' });
    this.box = element('div', { className: 'chart' });
    this.caption = element('figcaption', {});
    figure.append(this.heading, this.box, this.caption);
    this.chart = echarts.init(this.box, null, { renderer: 'svg' });
    this.option = { series: [] };
    new ResizeObserver(() => this.chart.resize()).observe(this.box);
    plots.push(this);
  }

  /**
   * Shows a chart with its caption, or only the caption if `option` is null. `file` is the path,
   * without extension, of the figure's files for download.
   */
  show(heading, option, sentences, file) {
    this.heading.textContent = heading;
    const links = (file ? ['svg', 'pdf', 'tex', 'csv'] : []).flatMap((kind) => [
      ' ',
      element('a', { href: `${file}.${kind}` }, kind.toUpperCase()),
    ]);
    this.caption.replaceChildren(sentences.filter(Boolean).join(' '), ...links);
    this.box.hidden = !option;
    this.option = { animation: false, grid: { left: 62, right: 22, top: 14, bottom: 48 }, series: [], ...option };
    this.paint(null);
  }

  /** Paints the chart. If a solver is given, all other solvers are drawn faint. */
  paint(solver) {
    const emphasised = (series) => {
      const own = series.solvers?.includes(solver);
      const faint = !own && series.solvers;
      if (series.type === 'line') {
        const { width } = series.lineStyle;
        return own
          ? { ...series, z: 9, lineStyle: stepCurve([solver], [], (width * 1.5) / looks.get(series.solvers[0]).weight).lineStyle }
          : { ...series, lineStyle: { ...series.lineStyle, opacity: faint ? 0.13 : 1 } };
      }
      const dimmed = (item) => ({ ...item, itemStyle: { ...item.itemStyle, opacity: 0.15 } });
      if (series.type === 'boxplot') {
        return { ...series, data: series.data.map((box) => (box.solver === solver ? box : dimmed(box))) };
      }
      return faint ? { ...series, data: [[...series.data[0].slice(0, 2), 0.15]] } : series;
    };
    const { series } = this.option;
    this.chart.setOption({ ...this.option, series: solver === null ? series : series.map(emphasised) }, true);
    this.highlighted = solver;
  }

  /**
   * Highlights a solver, but only if this plot is on screen, so that hovering over the legend stays
   * quick.
   */
  highlight(solver) {
    const { top, bottom } = this.box.getBoundingClientRect();
    const wanted = bottom > 0 && top < window.innerHeight ? solver : null;
    if (wanted !== this.highlighted) this.paint(wanted);
  }
}

offer(byId('tolerance'), report.toleranceNames);
byId('tolerance').selectedIndex = report.tolerances.length - 1;
offer(byId('form'), report.forms.map((_, slice) => formName(slice)));
