-- The steps of both kinds of profile in each slice. Their shares are of all slices' instances
-- together, so they go back to being counts. The data profile is the cost 'data'.
SELECT solver.slice_form AS form, solver.slice_replicate AS replicate, solver.name AS solver,
       tau, cost, 'pooled' AS part, x,
       bigint(round(share * (SELECT count(DISTINCT problem, n, form, replicate) FROM scores)))
         AS solved
FROM (SELECT solver, tau, cost, alpha AS x, share FROM profiles
      UNION ALL
      SELECT solver, tau, 'data', kappa, share FROM data_profiles)
