-- Each row of report_rows once under its own form and once under all forms (null).
--
-- profiles.sql draws a curve for each solver and compares costs within each form of a problem.
-- With the slice made part of both keys, one pass of it gives the profiles of every slice.
SELECT *, struct(slice_form, slice_replicate, solver AS name) AS sliced_solver,
       struct(slice_form, form AS name) AS sliced_form
FROM (SELECT *, CASE WHEN :by_replicate THEN replicate END AS slice_replicate,
             explode(CASE WHEN :by_form THEN array(NULL, form) ELSE array(string(NULL)) END)
               AS slice_form
      FROM report_rows)
