// The figures of a metric that the solvers reported, drawn from the descriptions of their files.

for (const { form, file, chart } of report.metrics) {
  const figure = element('figure', {});
  byId('metric').append(figure);
  const plot = new Plot(figure);
  view(EVERYTHING, () => {
    figure.hidden = selection.form > 0 && form !== report.forms[selection.form];
    plot.show(described(chart), { stored: showsAll() && file, made: file, flags: [`--metric=${report.metric}`] });
  });
}
