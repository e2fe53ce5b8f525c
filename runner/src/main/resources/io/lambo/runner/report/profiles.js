// The performance and data profiles, large for the chosen form and small for each form.
'use strict';

{
  /**
   * Returns how many instances are solved at x. `steps` is a flat list of pairs: x, solved, x,
   * solved and so on.
   */
  const solvedAt = (steps, x) => {
    let solved = 0;
    for (let i = 0; i < steps.length && steps[i] <= x; i += 2) solved = steps[i + 1];
    return solved;
  };

  /** Returns a curve's points as log₂ x and share, from one end of the axis to the other. */
  const points = (profile, steps) => {
    const start = 2 ** profile.left;
    const all = [[profile.left, solvedAt(steps, start) / profile.instances]];
    for (let i = 0; i < steps.length; i += 2) {
      if (steps[i] > start) all.push([Math.log2(steps[i]), steps[i + 1] / profile.instances]);
    }
    return [...all, [profile.right, all.at(-1)[1]]];
  };

  const band = (profile, group) => {
    const stairs = (steps) =>
      points(profile, steps).flatMap((point, i, all) => (i ? [[point[0], all[i - 1][1]], point] : [point]));
    const outline = [...stairs(group.high), ...stairs(group.low).reverse()];
    const fill = looks.get(group.solvers[0]).colour;
    return {
      type: 'custom',
      solvers: group.solvers,
      silent: true,
      z: 1,
      data: [[profile.left, 0, 1]], // The third value is the band's strength.
      renderItem: (_, api) => ({
        type: 'polygon',
        z2: 0,
        shape: { points: outline.map((point) => api.coord(point)) },
        style: { fill, opacity: 0.15 * api.value(2) },
      }),
    };
  };

  /** Lists each curve's share at the pointer. */
  const readings = (profile, groups, x) => {
    const rows = groups
      .map((group) => ({ group, solved: solvedAt(group.steps, x) }))
      .sort((a, b) => b.solved - a.solved)
      .slice(0, 24)
      .map(({ group, solved }) =>
        element(
          'div',
          { className: 'reading' },
          element('span', {}, swatch(looks.get(group.solvers[0])), group.solvers.join(' = ')),
          element('b', {}, `${solved} / ${profile.instances}`),
        ),
      );
    return element('div', {}, `${profile.axis[0]} = ${Number(x.toPrecision(3))}`, ...rows);
  };

  const chart = (profile, groups) => {
    const plain = profile.left >= 0 && profile.right <= 13;
    const interval = Math.ceil((profile.right - profile.left) / 12);
    const right = profile.left + interval * Math.ceil((profile.right - profile.left) / interval);
    const wide = { ...profile, right };
    return {
      xAxis: axis(`${profile.axis} (log₂ scale)`, {
        min: profile.left,
        max: right,
        interval,
        axisLabel: { formatter: (k) => (plain ? String(2 ** k) : `2${superscript(k)}`) },
        axisPointer: { snap: false },
      }),
      yAxis: axis('Share of instances solved', {
        min: 0,
        max: 1.04,
        interval: 0.2,
        nameGap: 40,
        axisLabel: { showMaxLabel: false },
        axisTick: { show: false },
        splitLine: { lineStyle: { color: [...Array(6).fill('#e8e8e8'), '#fff0'] } },
      }),
      tooltip: {
        trigger: 'axis',
        confine: true,
        formatter: (under) => readings(profile, groups, 2 ** under[0].axisValue),
      },
      series: [
        ...groups.filter((group) => group.low).map((group) => band(wide, group)),
        ...groups.map((group) => stepCurve(group.solvers, points(wide, group.steps))).reverse(),
      ],
    };
  };

  const draw = (plot, slice, cost) => {
    const tolerance = chosen('tolerance');
    const about = `τ = ${report.toleranceNames[tolerance]}, ${formName(slice)}`;
    const profile = report.profiles.find(
      (each) => each.slice === slice && each.cost === cost && each.tolerance === tolerance,
    );
    if (!profile) {
      plot.show(about, null, ['No solver in this report has a run here with a record of this cost.']);
      return;
    }
    const groups = profile.groups
      .map((group) => ({ ...group, solvers: group.solvers.filter(isShown) }))
      .filter((group) => group.solvers.length);
    plot.show(
      `${profile.title}, ${about} (${count(profile.instances, 'instance')})`,
      chart(profile, groups),
      [coinciding(groups.map((group) => group.solvers)), ...profile.notes],
      profile.file,
    );
  };

  const performance = new Plot(byId('performance-profile'));
  const data = new Plot(byId('data-profile'));
  view(['tolerance', 'form', 'cost'], () => draw(performance, chosen('form'), byId('cost').value));
  view(['tolerance', 'form'], () => draw(data, chosen('form'), 'data'));

  const figures = report.forms.slice(1).map(() => element('figure', {}));
  byId('form-profiles').append(...figures);
  byId('by-form').hidden = !figures.length;
  document.querySelector('a[href="#by-form"]').hidden = !figures.length;
  const small = figures.map((figure) => new Plot(figure));
  view(['tolerance', 'cost', 'by-form-kind'], () => {
    const cost = byId('by-form-kind').value === 'data' ? 'data' : byId('cost').value;
    small.forEach((plot, i) => draw(plot, i + 1, cost));
  });
}
