// Draws a chart with ECharts. A chart is described as in Chart.java: two axes with their ticks, and
// series of solvers, in coordinates in which both axes are linear.

const plots = [];
const FAINT = 0.13;
const entry = (solvers) => solvers.map(labelOf).join(' = ');

/** Returns ticks at whole exponents, about a dozen at most. */
function powers(from, to, text = (k) => `10${superscript(k)}`) {
  const stride = Math.ceil((to - from) / 12);
  return indices(to - from + 1)
    .map((i) => from + i)
    .filter((k) => k % stride === 0)
    .map((k) => ({ at: k, text: text(k) }));
}

/** Returns the corners of a step curve, which keeps each point's y until the next point's x. */
const stairs = (points) => points.flatMap((point, i) => (i ? [[point[0], points[i - 1][1]], point] : [point]));

/** Joins the series that have the same points, with the highlighted solver first. */
const joined = (series) =>
  [...grouped(series, (each) => JSON.stringify([each.line, each.band])).values()].map((same) => ({
    ...same[0],
    solvers: same.flatMap((each) => each.solvers).sort((a, b) => look(b).weight - look(a).weight),
  }));

function coinciding(series, manner = '') {
  const shared = series.filter((each) => each.solvers.length > 1).map((each) => entry(each.solvers));
  return shared.length ? `These curves coincide${manner}, and are drawn as the first: ${shared.join('; ')}.` : '';
}

/** Turns the JSON of a Chart.java into a chart of the chosen solvers. */
function described({ title, x, y, series, notes }) {
  const axis = (given) => ({
    ...given,
    ticks: given.ticks.map(({ at, text, exponent }) => ({
      at,
      text: text + (exponent === null ? '' : superscript(exponent)),
    })),
  });
  const shown = series.map((each) => ({
    solvers: selection.solvers.filter((solver) => each.solvers.some((style) => style.name === look(solver).name)),
    line: each.line.map((point) => [point.x, point.y]),
  }));
  const drawn = shown.filter((each) => each.solvers.length);
  return { title, x: axis(x), y: axis(y), series: drawn, notes: [coinciding(drawn), ...notes] };
}

function axisOption(
  { title, from, to },
  nameGap,
  settings = { axisLabel: { show: false }, splitLine: { show: false } },
) {
  return {
    type: 'value',
    name: title,
    min: from,
    max: to,
    z: 2,
    nameLocation: 'middle',
    nameGap,
    nameTextStyle: { color: '#1a1a1a', fontSize: 13 },
    axisLine: { show: true, onZero: false, lineStyle: { color: '#444' } },
    axisTick: { show: false },
    ...settings,
  };
}

/** ECharts spaces an axis's own ticks evenly from its end, so ours are marked lines. */
function ticksOption(chart) {
  const mark =
    (axis, position, color) =>
    ({ at, text }) => ({
      [axis]: at,
      lineStyle: { color, type: 'solid' },
      label: { position, color: '#444', formatter: () => text },
    });
  const data = [
    ...chart.x.ticks.map(mark('xAxis', 'start', '#e8e8e8')),
    ...chart.y.ticks.map(mark('yAxis', 'start', '#e8e8e8')),
    ...(chart.levels ?? []).map(mark('yAxis', 'insideStartTop', '#888')),
  ];
  return { type: 'scatter', data: [], markLine: { silent: true, symbol: 'none', precision: 10, z: 1, data } };
}

/** Returns the line and the band of a series. If a solver is pointed at, the others are faint. */
function seriesOptions({ solvers, line, band }, pointedAt) {
  const isOwn = solvers.includes(pointedAt);
  const { colour, dashes, weight } = look(isOwn ? pointedAt : solvers[0]);
  const width = 2 * weight * (isOwn ? 1.5 : 1);
  const opacity = pointedAt === null || isOwn ? 1 : FAINT;
  const type = dashes.length ? dashes.map((dash) => dash * width) : 'solid';
  const renderItem = (_, api) => ({
    type: 'polygon',
    shape: { points: band.map((point) => api.coord(point)) },
    style: { fill: colour, opacity: 0.15 * opacity },
  });
  const common = { silent: true, zlevel: 0, emphasis: { disabled: true } };
  return [
    ...(band?.length ? [{ ...common, type: 'custom', z: 1, data: [band[0]], renderItem }] : []),
    {
      ...common,
      type: 'line',
      data: line,
      symbol: 'none',
      clip: false,
      z: isOwn ? 9 : 2 + weight,
      lineStyle: { color: colour, width, opacity, type },
    },
  ];
}

function chartOption(chart, pointedAt) {
  return {
    grid: { left: 62, right: 22, top: 14, bottom: 48 },
    xAxis: axisOption(chart.x, 30),
    yAxis: axisOption(chart.y, 44),
    series: [ticksOption(chart), ...[...chart.series].reverse().flatMap((each) => seriesOptions(each, pointedAt))],
  };
}

/** A figure element with a heading, a chart and a caption. */
class Plot {
  constructor(figure) {
    this.heading = element('div', { className: 'heading' });
    this.box = element('div', { className: 'chart' });
    this.caption = element('figcaption', {});
    figure.append(this.heading, this.box, this.caption);
    this.echart = echarts.init(this.box, null, { renderer: 'svg' });
    this.rule = element('div', { className: 'rule', hidden: true });
    this.readings = element('div', { className: 'readings', hidden: true });
    this.box.append(this.rule, this.readings);
    this.box.addEventListener('pointermove', (event) =>
      this.read(event.clientX - this.box.getBoundingClientRect().left),
    );
    this.box.addEventListener('pointerleave', () => this.read(NaN));
    new ResizeObserver(() => this.echart.resize()).observe(this.box);
    plots.push(this);
  }

  /**
   * Shows a chart, or only its title and notes if it has no series. Its files are given by their
   * path without an ending: as `stored` if the report has this very figure, and else as `made`,
   * with the `form` and `flags` of the command that makes them.
   */
  show(chart, { stored, made, ...request } = {}) {
    this.chart = chart;
    this.heading.textContent = chart.title;
    this.box.hidden = !chart.series?.length;
    const kinds = ['svg', 'pdf', 'tex', 'csv'].map((kind) => [kind.toUpperCase(), `${stored}.${kind}`]);
    const save = element('button', { className: 'link', onclick: () => this.save(made.split('/').at(-1)) }, 'SVG');
    const files = stored
      ? downloads(Object.fromEntries(kinds))
      : made
        ? [' ', save, ' ', recipe(`${made}.pdf, .tex, .csv and .svg`, request)]
        : [];
    this.caption.replaceChildren(chart.notes.filter(Boolean).join(' '), ...(this.box.hidden ? [] : files));
    this.echart.resize();
    this.paint(null);
  }

  paint(pointedAt) {
    const option = this.box.hidden ? {} : (this.chart.option ?? chartOption)(this.chart, pointedAt);
    this.echart.setOption({ animation: false, ...option }, true);
    this.pointedAt = pointedAt;
  }

  /** Highlights a solver, but only on the screen, so that pointing along the legend stays quick. */
  highlight(solver) {
    const { top, bottom } = this.box.getBoundingClientRect();
    const wanted = bottom > 0 && top < window.innerHeight ? solver : null;
    if (this.chart && wanted !== this.pointedAt) this.paint(wanted);
  }

  /** Lists the chart's readings under the pointer. ECharts' tooltip would jump to a step. */
  read(pixel) {
    const x = this.chart?.readings ? this.echart.convertFromPixel({ xAxisIndex: 0 }, pixel) : NaN;
    const isInside = x >= this.chart?.x.from && x <= this.chart.x.to;
    this.rule.hidden = this.readings.hidden = !isInside;
    if (isInside) {
      this.readings.replaceChildren(...this.chart.readings(x));
      this.rule.style.left = `${pixel}px`;
      const toTheLeft = pixel - 12 - this.readings.offsetWidth;
      this.readings.style.left = `${pixel < this.box.clientWidth / 2 ? pixel + 12 : Math.max(0, toTheLeft)}px`;
    }
  }

  /** Downloads the chart on the screen, with its title above and its legend and notes below. */
  save(name) {
    const sheet = this.box.querySelector('svg').cloneNode(true);
    const [width, height] = ['width', 'height'].map((side) => Number(sheet.getAttribute(side)));
    const wrapped = (text) => text.match(new RegExp(`\\S.{0,${Math.floor(width / 7) - 10}}(?=\\s|$)|\\S+`, 'gu')) ?? [];
    let y = 4;
    const lines = (text, x) => wrapped(text).map((line) => svgElement('text', { x, y: (y += 16) }, line));
    const parts = lines(this.chart.title, 8);
    parts.push(svgElement('g', { transform: `translate(0 ${y + 4})` }, ...sheet.childNodes));
    y += height;
    for (const { solvers } of this.chart.series) {
      parts.push(
        svgElement('g', { transform: `translate(8 ${y + 8})` }, swatch(solvers[0])),
        ...lines(entry(solvers), 58),
      );
    }
    parts.push(...lines(this.chart.notes.filter(Boolean).join(' '), 8));
    const whole = svgElement(
      'svg',
      { width, height: y + 10, 'font-family': 'sans-serif', 'font-size': 12 },
      svgElement('rect', { width: '100%', height: '100%', fill: '#fff' }),
      ...parts,
    );
    const file = new Blob([new XMLSerializer().serializeToString(whole)], { type: 'image/svg+xml' });
    element('a', { href: URL.createObjectURL(file), download: `${name}.svg` }).click();
  }
}
