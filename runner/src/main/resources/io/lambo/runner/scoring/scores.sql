-- For each run and tolerance, the cost at the first scored point that reaches the target.
WITH targets AS (
  -- The tolerances come loosest first.
  SELECT problem, n, form, replicate, tau, f_best + tau * (f_start - f_best) AS target,
         coalesce(f_best + get(:tolerances, place + 1) * (f_start - f_best), double('-Infinity'))
           AS next_target
  FROM extremes LATERAL VIEW posexplode(:tolerances) AS place, tau
  WHERE f_best < f_start
),
-- Each point counts once, under the tightest tolerance that it meets.
stages AS (
  SELECT /*+ BROADCAST(targets) */
         problem, n, form, solver, replicate, tau AS tightest,
         min(iteration) AS iteration, min(calls) AS calls, min(seconds) AS seconds
  FROM progress JOIN targets USING (problem, n, form, replicate)
  WHERE value <= target AND value > next_target
  GROUP BY problem, n, form, solver, replicate, tau
),
arrivals AS (
  SELECT problem, n, form, solver, replicate, tau, true AS solved, true AS numbered,
         false AS in_first_iteration, iteration, calls, seconds
  FROM stages LATERAL VIEW explode(:tolerances) AS tau
  WHERE tau >= tightest
  -- Every run gets its rows, even without a trace. One that is reported as solved counts at every
  -- tolerance, with its whole cost.
  UNION ALL
  SELECT problem, n, form, solver, replicate, explode(:tolerances), reported, iterations IS NOT NULL,
         status = 'converged' AND reports,
         if(reported, iterations, NULL), if(reported, calls, NULL), if(reported, seconds, NULL)
  FROM (SELECT *, status = 'reported_solved' AS reported,
               max(iterations) OVER (PARTITION BY solver) > 0 AS reports
        FROM runs)
)
-- Costs only grow along a run, so the least of each belongs to the first arrival.
SELECT problem, n, form, solver, replicate, tau, bool_or(solved) AS solved,
       CASE WHEN bool_and(numbered) THEN min(iteration)
            -- A solver that reports on other runs has converged here before its first report.
            WHEN bool_or(in_first_iteration) AND bool_or(solved) THEN 1 END AS iterations,
       min(calls) AS calls, min(seconds) AS seconds
FROM arrivals
GROUP BY problem, n, form, solver, replicate, tau
