// Sets up the bar of controls, and draws the page.

{
  const bar = document.querySelector('aside');
  const isNarrow = window.matchMedia('(max-width: 1000px)');
  const sections = [...document.querySelectorAll('main > section')];
  bar.querySelector('nav').append(...sections.map((each) => link(() => ({ section: each.id }), each.dataset.name)));
  byId('solver-choice').open = !isNarrow.matches;

  // On a small screen the bar covers the top of the page, so whatever is scrolled to stops below it.
  new ResizeObserver(() =>
    document.documentElement.style.setProperty('--bar', `${isNarrow.matches ? bar.offsetHeight : 0}px`),
  ).observe(bar);
  document.querySelector('main').addEventListener('focusin', ({ target }) => {
    const covered = isNarrow.matches ? bar.getBoundingClientRect().bottom - target.getBoundingClientRect().top : 0;
    if (covered > 0 && target.matches(':focus-visible')) window.scrollBy(0, -covered - 8);
  });

  // Back may restore the controls' values, or the whole page, without running the scripts again.
  ['popstate', 'hashchange', 'pageshow'].forEach((event) => window.addEventListener(event, follow));
  follow();
}
