// COCO's figures: the distributions of run times and the ERT against n, one at a time.

if (report.runTimes.length) {
  const plot = new Plot(byId('run-times-figure'));
  const menus = ['kind', 'subject'].map((name) => byId(`run-times-${name}`));

  /** Offers some texts, and returns the one in the address, or else the first. */
  const offer = (i, texts) => {
    menus[i].replaceChildren(...[...new Set(texts)].map((text) => new Option(text)));
    menus[i].value = texts.includes(selection.times[i]) ? selection.times[i] : texts[0];
    return menus[i].value;
  };

  view([...EVERYTHING, 'times'], () => {
    const inForm = report.runTimes.filter(({ form }) => !selection.form || form === report.forms[selection.form]);
    const kind = offer(
      0,
      inForm.map((each) => each.kind),
    );
    const ofKind = inForm.filter((each) => each.kind === kind);
    const subject = offer(
      1,
      ofKind.map((each) => each.subject),
    );
    const found = ofKind.find((each) => each.subject === subject && [-1, selection.tolerance].includes(each.tolerance));
    if (!found) {
      plot.show({ title: `${kind} ${subject}`, notes: ['No run reached the chosen target.'] });
      return;
    }
    plot.show(described(found.chart), {
      stored: showsAll() && found.file,
      made: found.file,
      replaced: [`--targets=${report.allTargets}`, ...(found.problems ? [`--problems=${found.problems}`] : [])],
    });
  });
  menus.forEach((menu) => menu.addEventListener('change', () => select({ times: menus.map((each) => each.value) })));
}
