-- The highest and the lowest of the replicates' profiles. The highest has solved k instances once
-- any replicate has, and the lowest once all have. Counts are scaled to all replicates together.
WITH levels AS (
  SELECT form, solver, tau, cost, x, explode(sequence(before + 1, solved)) AS k
  FROM (SELECT *, lag(solved, 1, 0)
                    OVER (PARTITION BY form, replicate, solver, tau, cost ORDER BY x) AS before
        FROM report_steps)
  WHERE solved > before
),
edges AS (
  SELECT form, solver, tau, cost, k * replicates AS solved,
         stack(2, 'high', min(x), 'low', CASE WHEN count(*) = replicates THEN max(x) END)
           AS (part, x)
  FROM levels JOIN report_slices ON form <=> slice
  WHERE replicates > 1
  GROUP BY form, solver, tau, cost, k, replicates
)
SELECT form, solver, tau, cost, part, x, max(solved) AS solved
FROM edges
WHERE x IS NOT NULL
GROUP BY form, solver, tau, cost, part, x
