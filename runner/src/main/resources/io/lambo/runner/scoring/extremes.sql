-- The first and the best value of each instance that has a finite one. The table runs has both.
SELECT problem, n, form, replicate,
       min(CASE WHEN abs(f_start) < double('Infinity') THEN f_start END) AS f_start,
       min(f_min) AS f_best
FROM runs
GROUP BY problem, n, form, replicate
