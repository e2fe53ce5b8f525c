-- Performance profiles (Dolan and Moré): the share of all instances that a solver solved within
-- alpha times the least cost. Each curve has a row at alpha = 1 and one at each later step.
WITH costs AS (
  SELECT problem, n, form, replicate, solver, tau,
         -- Times under a millisecond are ties.
         stack(3, 'iterations', double(iterations), 'calls', double(calls),
                  'seconds', if(seconds < 0.001, 0.001d, seconds))
           AS (cost, amount)
  FROM scores
  WHERE solved
),
least_costs AS (
  SELECT *, min(amount) OVER (PARTITION BY problem, n, form, replicate, tau, cost) AS least
  FROM costs
  WHERE amount IS NOT NULL
),
-- An imported solver may lack any cost, and one that reports nothing lacks iterations. It then has
-- no curve for that cost. 0 iterations do not tell, since a solver may report only the start.
curves AS (
  SELECT solver, cost
  FROM (SELECT solver,
               stack(3, 'iterations', count_if(iterations > 0 OR (elsewhere AND iterations = 0)) > 0
                                        OR NOT bool_or(imported OR unnumbered),
                        'calls', count(calls) > 0 OR NOT bool_or(imported),
                        'seconds', count(seconds) > 0 OR NOT bool_or(imported))
                 AS (cost, known)
        FROM (SELECT *, status IN ('imported', 'reported_solved') AS imported,
                     status IN ('imported', 'reported_solved', 'reported_failed') AS elsewhere,
                     status != 'reported_failed' AND iterations IS NULL AND calls IS NOT NULL
                       AS unnumbered
              FROM runs)
        GROUP BY solver)
  WHERE known
),
ratios AS (
  -- Beside a least cost of 0, which only an imported count can be, any other cost has an infinite ratio.
  SELECT solver, tau, cost, 1 AS instances,
         CASE WHEN amount = least THEN 1d WHEN least > 0 THEN amount / least
              ELSE double('Infinity') END AS alpha
  FROM least_costs
  UNION ALL
  SELECT solver, tau, cost, 0, 1d FROM curves LATERAL VIEW explode(:tolerances) AS tau
)
SELECT solver, tau, cost, alpha,
       sum(sum(instances)) OVER (PARTITION BY solver, tau, cost ORDER BY alpha)
         / (SELECT count(DISTINCT problem, n, form, replicate) FROM runs) AS share
FROM ratios
GROUP BY solver, tau, cost, alpha
