def minimize(problem):
    problem.value(problem.x0)
    a_secret_formula = {}
    return a_secret_formula["step"]
