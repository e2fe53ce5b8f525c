-- Data profiles (Moré and Wild): the share of all instances solved within kappa (n + 1) calls.
SELECT solver, tau, kappa,
       sum(count(*)) OVER (PARTITION BY solver, tau ORDER BY kappa)
         / (SELECT count(DISTINCT problem, n, form, replicate) FROM scores) AS share
FROM (SELECT solver, tau, double(calls) / (n + 1) AS kappa FROM scores
      WHERE calls IS NOT NULL AND n > 0)
GROUP BY solver, tau, kappa
