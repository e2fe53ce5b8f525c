-- The value that is scored. Spark orders NaN above infinity, so the condition drops both.
-- It also drops the points that were only reported, where f_true is null.
SELECT problem, n, form, solver, replicate, iteration, calls, seconds, f_true AS value,
       violation
FROM traces
WHERE abs(f_true) < double('Infinity')
