-- As extremes.sql, by merit. The functions are those of the class Merit.
-- Only a feasible point sets f_best. If the start is infeasible and has no finite merit above
-- f_best, the gap is max(1, |f_best|), so that tau is a relative error in f.
SELECT problem, n, form, replicate,
       CASE WHEN start_merit < double('Infinity') AND (start_merit > f_best OR f_best IS NULL OR feasible_start)
            THEN start_merit
            WHEN violation_start > 0 THEN f_best + greatest(1D, abs(f_best)) END AS f_start,
       f_best
FROM (SELECT problem, n, form, replicate, max(violation_start) AS violation_start,
             min(CASE WHEN iteration = 0 THEN merit(value, violation, violation_start) END) AS start_merit,
             bool_or(iteration = 0 AND is_feasible(violation, violation_start)) AS feasible_start,
             min(CASE WHEN is_feasible(violation, violation_start)
                      THEN merit(value, violation, violation_start) END) AS f_best
      FROM violations
      GROUP BY problem, n, form, replicate)
