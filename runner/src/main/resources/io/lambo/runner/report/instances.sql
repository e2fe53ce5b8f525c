-- The instances whose convergence may be drawn, and those on which no solver improved.
SELECT problem, n, form, replicate, f_start, f_best, improved
FROM instances
WHERE NOT improved OR replicate <= :last_replicate
