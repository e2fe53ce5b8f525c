-- As extremes.sql, for score-on = f. Only the traces hold those values.
SELECT problem, n, form, replicate,
       min(CASE WHEN iteration = 0 THEN value END) AS f_start,
       min(value) AS f_best
FROM progress
GROUP BY problem, n, form, replicate
