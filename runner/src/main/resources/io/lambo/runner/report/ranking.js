// Splits the ranking into two tables, the shares above the costs, if the window is too narrow
// for one.
'use strict';

{
  const box = document.querySelector('#ranking .scroll');
  const table = box.querySelector('table');
  const fit = () => {
    box.replaceChildren(table);
    table.classList.remove('without-costs');
    if (box.scrollWidth > box.clientWidth) {
      const costs = table.cloneNode(true);
      costs.classList.add('without-shares');
      table.classList.add('without-costs');
      box.append(costs);
    }
  };
  fit();
  window.addEventListener('resize', fit);
}
