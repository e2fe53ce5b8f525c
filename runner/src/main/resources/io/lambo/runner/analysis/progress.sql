-- The value that is scored, wherever it may have changed: a rejected step leaves it as it was.
SELECT problem, n, form, solver, replicate, iteration, calls, seconds, f_true AS value
FROM traces
WHERE accepted IS NOT FALSE
  AND abs(f_true) < double('Infinity')  -- Spark orders NaN above infinity, so this drops both.
