// The figures of a metric that the solvers reported, drawn from the descriptions of their files.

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

for (const { form, file, chart } of report.metrics) {
  const figure = element('figure', {});
  byId('metric').append(figure);
  const plot = new Plot(figure);
  view(EVERYTHING, () => {
    figure.hidden = selection.form > 0 && form !== report.forms[selection.form];
    plot.show(described(chart), { stored: showsAll() && file, made: file, flags: [`--metric=${report.metric}`] });
  });
}
