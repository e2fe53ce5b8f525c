-- One row for each curve of report_steps, thinned to about one step for each of its slice's levels.
-- Kept steps are exact, and so are both ends; between them the curve is low by less than a level.
WITH marked AS (
  SELECT /*+ BROADCAST(report_slices) */ form, solver, tau, cost, part, x, solved,
         x = 1
           OR count(*) OVER (PARTITION BY form, solver, tau, cost, part) <= levels
           OR coalesce(lead(x) OVER curve, double('Infinity')) = double('Infinity')
           OR solved * levels DIV instances > lag(solved, 1, 0) OVER curve * levels DIV instances
           AS kept
  FROM report_steps JOIN report_slices ON form <=> slice
  WINDOW curve AS (PARTITION BY form, solver, tau, cost, part ORDER BY x)
)
-- The shape is a hash of every step, so curves that only look alike after thinning differ in it.
SELECT form, solver, tau, cost, part, steps.x, steps.solved, thinned, shape
FROM (SELECT form, solver, tau, cost, part,
             sort_array(collect_list(struct(x, solved)) FILTER (WHERE kept)) AS steps,
             NOT bool_and(kept) AS thinned, bit_xor(xxhash64(x, solved)) AS shape
      FROM marked
      GROUP BY form, solver, tau, cost, part)
