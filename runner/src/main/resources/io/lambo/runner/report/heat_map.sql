-- For each solver and problem, under its form and under all forms (null): the runs, and the solved.
SELECT slice AS form, problem, n, solver, collect_list(tau) AS taus, max(runs) AS runs,
       collect_list(solved) AS solved
FROM (SELECT slice, problem, n, solver, tau, count(*) AS runs, count_if(solved) AS solved
      FROM report_shown_scores
      LATERAL VIEW explode(CASE WHEN :by_form THEN array(NULL, form) ELSE array(string(NULL)) END)
        AS slice
      GROUP BY slice, problem, n, solver, tau)
GROUP BY slice, problem, n, solver
