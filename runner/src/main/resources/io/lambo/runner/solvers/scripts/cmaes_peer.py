"""CMA-ES from pycma, restarted with twice the population when it stops.

The restarts are those of Auger and Hansen (2005). They go on until lambo's
budget is spent.
"""

from __future__ import annotations

import itertools
import math
import warnings
from typing import TYPE_CHECKING

import numpy as np

# On import it warns if it cannot plot.
with warnings.catch_warnings():
    warnings.simplefilter("ignore")
    import cma

from lambo._shared.constraints import has_bounds

if TYPE_CHECKING:
    from lambo._shared.oracle import Oracle

__version__ = f"cma {cma.__version__.split()[0]}"

# CMA-ES uses only the order of the values, so this puts a failure last.
WORST = 1e300


def minimize(problem: Oracle, sigma: float = 0.3) -> str:
    """Run CMA-ES, with sigma in units of each entry of the start."""
    warnings.simplefilter("ignore")
    units = np.abs(problem.x0)
    units[units == 0] = 1
    lower, upper = problem.lower, problem.upper
    usual_population = 4 + int(3 * math.log(problem.n))
    problem.report(problem.x0)
    try:
        for restart in itertools.count():
            options: dict[str, object] = {
                "popsize": usual_population * 2**restart,
                # lambo has seeded NumPy, and this leaves it so.
                "seed": math.nan,
                "verbose": -9,
                "tolfun": 0,
                "tolfunhist": 0,
                "tolx": 0,
                "maxiter": math.inf,
                # pycma would restart when the step has grown a thousandfold.
                "tolfacupx": math.inf,
                "CMA_stds": units,
            }
            if has_bounds(problem):
                options["bounds"] = [lower, upper]
            if problem.n == 1:
                # There pycma fails when it limits a step by the bounds.
                options["maxstd_boundrange"] = math.inf
            search = cma.CMAEvolutionStrategy(problem.x0, sigma, options)
            while not search.stop():
                points = search.ask()
                xs = np.clip(points, lower, upper)
                values = problem.values(xs).tolist()
                ranked = [f if math.isfinite(f) else WORST for f in values]
                problem.report(xs[int(np.argmin(ranked))])
                search.tell(points, ranked)
    except (ValueError, ArithmeticError, AssertionError) as error:
        return f"CMA-ES gave up: {error}"
    return ""
