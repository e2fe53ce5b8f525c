-- Every instance, also one on which each run failed.
SELECT problem, n, form, replicate, f_start, f_best, coalesce(f_best < f_start, false) AS improved
FROM (SELECT DISTINCT problem, n, form, replicate FROM runs)
LEFT JOIN extremes USING (problem, n, form, replicate)
