"""pycma, which says how much of its time it spent waiting for lambo."""

import time
from typing import Any

import cma
import numpy as np

GENERATIONS = 2000


def minimize(problem: Any) -> str:
    """Return the seconds in all, and those of pycma alone."""
    began, waiting = time.perf_counter(), 0.0
    search = None
    for _ in range(GENERATIONS):
        if search is None or search.stop():
            search = cma.CMAEvolutionStrategy(problem.x0, 2, {"verbose": -9})
        points = search.ask()
        asked = time.perf_counter()
        values = problem.values(np.array(points)).tolist()
        waiting += time.perf_counter() - asked
        search.tell(points, values)
    total = time.perf_counter() - began
    return f"{total} {total - waiting}"
