-- The paper's box plot: whiskers at the quartiles, a box from 40% to 60%, and the median.
SELECT solver, count(finite) AS samples, count(*) - count(finite) AS left_out,
       percentile(finite, array(0.25, 0.4, 0.5, 0.6, 0.75)) AS quantiles
FROM (SELECT solver, CASE WHEN abs(error) < double('Infinity') THEN error END AS finite
      FROM newton_errors SEMI JOIN report_shown USING (problem, n, form))
GROUP BY solver
