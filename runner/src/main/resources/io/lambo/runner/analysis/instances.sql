-- Each instance with its first and best value. One with no finite value keeps its row.
WITH reached AS (
  SELECT problem, n, form, replicate,
         min(CASE WHEN iteration = 0 THEN value END) AS f_start,
         min(value) AS f_best
  FROM progress
  GROUP BY problem, n, form, replicate
)
SELECT problem, n, form, replicate, f_start, f_best, coalesce(f_best < f_start, false) AS improved
FROM (SELECT DISTINCT problem, n, form, replicate FROM runs)
LEFT JOIN reached USING (problem, n, form, replicate)
