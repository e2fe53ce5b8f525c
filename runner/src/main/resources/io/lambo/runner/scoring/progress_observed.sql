-- As progress.sql, for score-on = f. Where a solver saw no value, the noise-free one stands in.
SELECT problem, n, form, solver, replicate, iteration, calls, seconds, coalesce(f, f_true) AS value,
       violation
FROM traces
WHERE abs(coalesce(f, f_true)) < double('Infinity')
