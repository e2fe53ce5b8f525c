"""Adam (Kingma and Ba 2015), with a constant step."""

import itertools
from typing import Any

import numpy as np

needs_samples = True


def minimize(problem: Any, step: float = 0.01, batch: int = 32) -> None:
    random = np.random.default_rng(problem.seed)
    x = problem.x0
    mean, square = np.zeros(problem.n), np.zeros(problem.n)
    for k in itertools.count(1):
        g = problem.gradient(x, random.integers(problem.samples, size=batch))
        mean = 0.9 * mean + 0.1 * g
        square = 0.999 * square + 0.001 * g**2
        size = np.sqrt(square / (1 - 0.999**k)) + 1e-8
        x = x - step * mean / (1 - 0.9**k) / size
