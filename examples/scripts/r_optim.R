# R's optim, with its own stopping rules off. It has no callback, so it reports no iterations.
minimize <- function(problem, method = "BFGS") {
  methods <- c("BFGS", "CG", "L-BFGS-B", "Nelder-Mead")
  method <- methods[tolower(methods) == tolower(method)]
  stopifnot(length(method) == 1)
  control <- if (method == "L-BFGS-B") list(factr = 0) else list(reltol = 0)
  optim(problem$x0, problem$value, problem$gradient, method = method,
        control = c(control, maxit = 1e9))
}
