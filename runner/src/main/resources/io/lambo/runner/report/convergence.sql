-- The lowest value of each run in each of at most :points stretches of its iterations. A short run
-- keeps every iteration. In a long one the stretches widen, as most of the progress comes early.
WITH lowest AS (
  SELECT /*+ BROADCAST(r) */
         problem, n, form, replicate, solver, r.iterations AS last_iteration,
         r.calls AS last_calls, min_by(iteration, value) AS iteration,
         min_by(p.calls, value) AS calls, min(value) AS value
  FROM progress p JOIN report_shown_runs r USING (problem, n, form, replicate, solver)
  GROUP BY problem, n, form, replicate, solver, r.iterations, r.calls,
           CASE WHEN r.iterations <= :points THEN iteration
                ELSE ceil(:points * sqrt(iteration / r.iterations)) END
)
SELECT problem, n, form, replicate, solver, last_iteration, last_calls,
       points.iteration, points.calls, points.value
FROM (SELECT problem, n, form, replicate, solver, last_iteration, last_calls,
             sort_array(collect_list(struct(iteration, coalesce(calls, -1) AS calls, value)))
               AS points
      FROM lowest
      GROUP BY problem, n, form, replicate, solver, last_iteration, last_calls)
