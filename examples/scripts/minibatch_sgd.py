"""Stochastic gradient descent with a constant step."""

from typing import Any

import numpy as np

needs_samples = True


def minimize(problem: Any, step: float = 1.0, batch: int = 32) -> None:
    random = np.random.default_rng(problem.seed)
    x = problem.x0
    while True:
        rows = random.integers(problem.samples, size=batch)
        x = x - step * problem.gradient(x, rows)
