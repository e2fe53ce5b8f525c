import numpy as np


def minimize(problem):
    x = problem.x0
    for k in range(4):
        problem.value(x)
        if not problem.report(x, length=float(np.sum(abs(x)))):
            break
        x = x / 2


needs_gradient = False
takes = "nonlinear"
