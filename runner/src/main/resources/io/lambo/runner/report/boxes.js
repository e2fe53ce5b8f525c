// The box plot of the truncated Newton step errors.
'use strict';

if (report.boxes.length) {
  const plot = new Plot(byId('newton-boxes'));
  const { log, from, to, step, title } = report.boxAxis;
  const all = report.boxes.map((box, i) => ({ ...box, places: report.boxPlaces[i] }));
  const names = ['25%', '40%', 'median', '60%', '75%'];

  const readings = (box) =>
    element(
      'div',
      {},
      `${box.solver}, ${count(box.samples, 'sample')}`,
      ...box.quantiles.map((value, i) =>
        element('div', { className: 'reading' }, names[i], element('b', {}, value.toPrecision(3))),
      ),
    );

  view([], () => {
    const boxes = all.filter((box) => isShown(box.solver));
    plot.box.style.height = `${8 + 30 * boxes.length + 48}px`;
    const option = {
      grid: { left: 20, right: 22, top: 8, bottom: 48 },
      xAxis: axis(title, {
        min: from,
        max: to,
        interval: step,
        axisLabel: { formatter: (k) => (log ? `10${superscript(k)}` : String(Number(k.toFixed(2)))) },
      }),
      yAxis: { type: 'category', show: false, inverse: true, data: boxes.map((_, i) => i) },
      tooltip: { confine: true, formatter: (under) => readings(boxes[under.dataIndex]) },
      series: [
        {
          type: 'boxplot',
          boxWidth: [14, 14],
          data: boxes.map((box) => ({
            solver: box.solver,
            value: box.places,
            itemStyle: { color: `${looks.get(box.solver).colour}66`, borderColor: '#000', borderWidth: 1.2 },
          })),
        },
      ],
    };
    plot.show('', option, [], 'figures/all/newton-errors');
    // ECharts' axis labels cannot show a symbol's sub- and superscripts, so the names go in a
    // column beside the chart.
    plot.heading.append(...boxes.map((box) => element('div', {}, box.solver, symbol(looks.get(box.solver)))));
  });
}
