// The box plot of the truncated Newton step errors.
'use strict';

if (report.boxes.length) {
  const plot = new Plot(byId('newton-boxes'));
  const { from, to } = report.boxAxis;
  const interval = Math.ceil((to - from) / 10);
  const names = ['25%', '40%', 'median', '60%', '75%'];
  plot.box.style.height = `${70 + 30 * report.boxes.length}px`;

  const readings = (box) =>
    element(
      'div',
      {},
      `${box.solver}, ${count(box.samples, 'sample')}`,
      ...box.quantiles.map((value, i) =>
        element('div', { className: 'reading' }, names[i], element('b', {}, value.toPrecision(3))),
      ),
    );

  /** A category's label is plain text, so the symbol's scripts stand in a row. */
  const label = ({ name, sub, sup }) => (sub ? `${name}   S[${sub}]${sup}` : name);

  view([], () => {
    const boxes = report.boxes.filter((box) => isShown(box.solver));
    const option = {
      grid: { left: 8, right: 22, top: 8, bottom: 30, containLabel: true },
      xAxis: axis('Distance between the two steps / Δ (log scale)', {
        min: to - interval * Math.ceil((to - from) / interval),
        max: to,
        interval,
        axisLabel: { formatter: (k) => `10${superscript(k)}` },
      }),
      yAxis: {
        type: 'category',
        inverse: true,
        axisLine: { onZero: false },
        axisLabel: { color: '#1a1a1a', interval: 0 },
        data: boxes.map((box) => label(looks.get(box.solver))),
      },
      tooltip: { confine: true, formatter: (under) => readings(boxes[under.dataIndex]) },
      series: [
        {
          type: 'boxplot',
          boxWidth: [14, 14],
          data: boxes.map((box) => ({
            solver: box.solver,
            value: box.quantiles.map((error) => Math.max(from, Math.log10(error))),
            itemStyle: { color: `${looks.get(box.solver).colour}66`, borderColor: '#000', borderWidth: 1.2 },
          })),
        },
      ],
    };
    plot.show('', option, [], 'figures/all/newton-errors');
  });
}
