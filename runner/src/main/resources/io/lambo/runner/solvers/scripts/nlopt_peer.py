"""NLopt's local methods, with their own stopping rules off."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

import nlopt

from lambo._shared.constraints import Constraints, Rows, has_bounds

if TYPE_CHECKING:
    from lambo._shared.oracle import Oracle, Vector

__version__ = "NLopt {}.{}.{}".format(
    nlopt.version_major(), nlopt.version_minor(), nlopt.version_bugfix()
)

# NLopt reads a tolerance of 0 as a request for its default.
TINY = 1e-300

# Which of these NLopt has, and what they derive from, varies by version.
ROUNDOFF: tuple[type[Exception], ...] = tuple(
    getattr(nlopt, name)
    for name in ("RoundoffLimited", "roundoff_limited")
    if hasattr(nlopt, name)
)
FAILURES: tuple[type[Exception], ...] = (
    RuntimeError,
    ValueError,
    getattr(nlopt, "exception", RuntimeError),
)


def constrain(solver: Any, problem: Oracle, name: str) -> None:
    def add(method: Any, rows: Rows) -> None:
        def function(out: Vector, x: Vector, jacobian: Vector) -> None:
            out[:] = rows.values(x)
            if name == "COBYLA" and not all(map(math.isfinite, out)):
                raise ValueError("COBYLA cannot interpolate the constraints")
            if jacobian.size:
                jacobian[:] = rows.jacobian(x)

        if len(rows):
            method(function, [0.0] * len(rows))

    if has_bounds(problem):
        solver.set_lower_bounds(problem.lower)
        solver.set_upper_bounds(problem.upper)
    # MMA takes no equalities, and gets two inequalities for each.
    rows, split = Constraints(problem), name == "MMA"
    add(solver.add_equality_mconstraint, rows.equalities(not split))
    add(solver.add_inequality_mconstraint, rows.inequalities(split=split))


def minimize(problem: Oracle, algorithm: str, memory: int = 0) -> str:
    """Run NLopt, which has no callback and so reports no iterations."""
    name = algorithm.upper().replace("-", "_" if "-pre" in algorithm else "")

    def objective(x: Vector, gradient: Vector) -> float:
        value = problem.value(x)
        if name == "COBYLA" and not math.isfinite(value):
            # COBYLA would loop for ever.
            raise ValueError(f"COBYLA cannot interpolate the value {value}")
        if gradient.size:
            gradient[:] = problem.gradient(x)
        return value

    nlopt.srand(problem.seed)
    constant = f"LN_{name}" if hasattr(nlopt, f"LN_{name}") else f"LD_{name}"
    solver = nlopt.opt(getattr(nlopt, constant), problem.n)
    solver.set_min_objective(objective)
    # Powell's methods take their last radius from this, and need one.
    solver.set_xtol_rel(1e-16)
    if memory:
        solver.set_vector_storage(memory)
        solver.set_ftol_rel(TINY)
        if hasattr(solver, "set_param"):
            solver.set_param("tolg", TINY)
    try:
        constrain(solver, problem, name)
        solver.optimize(problem.x0)
    except ROUNDOFF:
        return "NLopt stopped: rounding error limits its progress"
    except FAILURES as error:
        return f"NLopt gave up: {str(error) or type(error).__name__}"
    return "NLopt stopped by a test of its own"
