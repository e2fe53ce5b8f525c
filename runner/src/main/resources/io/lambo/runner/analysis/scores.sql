-- For each run and tolerance, the cost at the first iteration that reaches the target.
WITH targets AS (
  SELECT problem, n, form, replicate, tau, f_best + tau * (f_start - f_best) AS target
  FROM extremes LATERAL VIEW explode(:tolerances) AS tau
  WHERE f_best < f_start
),
arrivals AS (
  SELECT /*+ BROADCAST(targets) */
         problem, n, form, solver, replicate, tau, iteration, calls, seconds
  FROM progress JOIN targets USING (problem, n, form, replicate)
  WHERE value <= target
  -- Every run gets its rows. One that ended in error has no trace, so it solves nothing.
  UNION ALL
  SELECT problem, n, form, solver, replicate, explode(:tolerances), NULL, NULL, NULL FROM runs
)
-- Costs only grow along a run, so the least of each belongs to the first arrival.
SELECT problem, n, form, solver, replicate, tau, count(iteration) > 0 AS solved,
       min(iteration) AS iterations, min(calls) AS calls, min(seconds) AS seconds
FROM arrivals
GROUP BY problem, n, form, solver, replicate, tau
