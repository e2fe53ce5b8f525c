// The box plot of the truncated Newton step errors.

if (byId('newton-boxes')) {
  const plot = new Plot(byId('newton-boxes'));
  const names = ['25%', '40%', 'median', '60%', '75%'];

  const readings = (box) =>
    element(
      'div',
      {},
      `${labelOf(box.solver)}, ${count(box.samples, 'sample')}`,
      ...box.quantiles.map((value, i) =>
        element('div', { className: 'reading' }, names[i], element('b', {}, value.toPrecision(3))),
      ),
    );

  const option = ({ x, boxes }, pointedAt) => ({
    grid: { left: 12, right: 22, top: 8, bottom: 32, containLabel: true },
    xAxis: axisOption(x, 30, {
      interval: x.step,
      axisLabel: { formatter: (k) => (x.log ? `10${superscript(k)}` : rounded(k, 3)) },
    }),
    yAxis: {
      type: 'category',
      inverse: true,
      data: boxes.map((box) => labelOf(box.solver)),
      axisLabel: { width: 140, overflow: 'truncate' },
    },
    tooltip: { confine: true, formatter: (under) => readings(boxes[under.dataIndex]) },
    series: [
      {
        type: 'boxplot',
        boxWidth: [14, 14],
        data: boxes.map(({ solver, places }) => ({
          value: places,
          itemStyle: {
            color: `${look(solver).colour}66`,
            borderColor: '#000',
            opacity: pointedAt === null || pointedAt === solver ? 1 : FAINT,
          },
        })),
      },
    ],
  });

  view(EVERYTHING, () => {
    const {
      axis,
      boxes: all = [],
      places,
      notes = ['No error was measured in this form.'],
    } = report.boxes[selection.form] ?? {};
    const boxes = all
      .map((box, i) => ({
        ...box,
        solver: allSolvers.find((solver) => look(solver).name === box.solver),
        places: places[i],
      }))
      .filter((box) => isShown(box.solver));
    plot.box.style.height = `${8 + 30 * boxes.length + 48}px`;
    plot.show(
      {
        title: `Newton step errors, ${formName(selection.form)}`,
        x: axis,
        boxes,
        series: boxes.map((box) => ({ solvers: [box.solver] })),
        notes,
        option,
      },
      {
        stored: showsAll() && `figures/${report.folders[selection.form]}/newton-errors`,
        made: 'figures/all/newton-errors',
      },
    );
  });
}
