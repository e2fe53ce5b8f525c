"""Steepest descent that halves its step until the value falls."""

from typing import Any


def minimize(problem: Any, step: float = 1.0) -> None:
    x = problem.x0
    f, g = problem.value(x), problem.gradient(x)
    while problem.report(x):
        trial = x - step * g
        value = problem.value(trial)
        if value < f:
            x, f, g = trial, value, problem.gradient(trial)
            step *= 2
        else:
            step /= 2
