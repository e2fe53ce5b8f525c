-- The scored points, each with its violation and that of the start. Both are 0 without constraints.
SELECT problem, n, form, solver, replicate, iteration, calls, seconds, value,
       coalesce(violation, 0D) AS violation, coalesce(violation_start, 0D) AS violation_start
FROM scored_points
JOIN (SELECT problem, n, form, replicate, max(violation_start) AS violation_start
      FROM runs GROUP BY problem, n, form, replicate)
USING (problem, n, form, replicate)
