-- For each run and tolerance, the cost at the first iteration that reaches the target.
WITH targets AS (
  SELECT problem, n, form, replicate, tau, f_best + tau * (f_start - f_best) AS target
  FROM instances CROSS JOIN tolerances
  WHERE improved
),
-- Costs only grow along a run, so the least of each belongs to the first such iteration.
reached AS (
  SELECT /*+ BROADCAST(targets) */
         problem, n, form, solver, replicate, tau,
         min(iteration) AS iterations, min(calls) AS calls, min(seconds) AS seconds
  FROM progress JOIN targets USING (problem, n, form, replicate)
  WHERE value <= target
  GROUP BY problem, n, form, solver, replicate, tau
)
-- A run that ended in error has no trace, so it solves nothing.
SELECT problem, n, form, solver, replicate, tau,
       iterations IS NOT NULL AS solved, iterations, calls, seconds
FROM (SELECT problem, n, form, solver, replicate, tau FROM runs CROSS JOIN tolerances)
LEFT JOIN reached USING (problem, n, form, solver, replicate, tau)
