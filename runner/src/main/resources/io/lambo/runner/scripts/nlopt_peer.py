"""NLopt's local methods, with their own stopping rules off."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import nlopt

if TYPE_CHECKING:
    from lambo_client import Problem, Vector

__version__ = "NLopt {}.{}.{}".format(
    nlopt.version_major(), nlopt.version_minor(), nlopt.version_bugfix()
)


def minimize(problem: Problem, algorithm: str) -> str:
    name = algorithm.upper().replace("-", "")
    least = math.inf

    def objective(x: Vector, gradient: Vector) -> float:
        nonlocal least
        value = problem.value(x)
        if name == "COBYLA" and not math.isfinite(value):
            # It would loop for ever.
            raise ValueError(f"COBYLA cannot interpolate the value {value}")
        if gradient.size:
            gradient[:] = problem.gradient(x)
            # NLopt has no callback, so an iteration is a new best value.
            if value < least:
                least = value
                problem.report(x)
        return value

    nlopt.srand(problem.seed)
    constant = f"LN_{name}" if hasattr(nlopt, f"LN_{name}") else f"LD_{name}"
    solver = nlopt.opt(getattr(nlopt, constant), problem.n)
    solver.set_min_objective(objective)
    # Powell's methods take their last radius from this, and need one.
    solver.set_xtol_rel(1e-16)
    try:
        solver.optimize(problem.x0)
    except nlopt.RoundoffLimited:
        return "NLopt stopped: rounding error limits its progress"
    except (RuntimeError, ValueError) as error:
        return f"NLopt gave up: {error}"
    return "NLopt stopped: its steps no longer change x or f"
