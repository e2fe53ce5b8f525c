"""SVRG (Johnson and Zhang 2013), with a new snapshot after each pass."""

from typing import Any

import numpy as np

needs_samples = True


def minimize(problem: Any, step: float = 1.0, batch: int = 32) -> None:
    random = np.random.default_rng(problem.seed)
    x = problem.x0
    while True:
        snapshot, whole = x, problem.gradient(x)
        for _ in range(max(1, problem.samples // batch)):
            rows = random.integers(problem.samples, size=batch)
            now, then = (problem.gradient(at, rows) for at in (x, snapshot))
            x = x - step * (now - then + whole)
