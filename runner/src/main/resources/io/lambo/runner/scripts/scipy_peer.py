"""SciPy's unconstrained methods, with their own stopping rules off."""

from __future__ import annotations

import warnings
from typing import TYPE_CHECKING, Any

import numpy as np
import scipy
import scipy.optimize

if TYPE_CHECKING:
    from lambo_client import Problem, Vector

__version__ = f"SciPy {scipy.__version__}, NumPy {np.__version__}"

MANY = 10**9
TINY = 1e-300

# lambo's own limits and gradient tolerance end the run.
UNLIMITED: dict[str, float] = {"gtol": 0, "maxiter": MANY}
TRUST: dict[str, float] = {**UNLIMITED, "max_trust_radius": 1 / TINY}
OPTIONS: dict[str, dict[str, float]] = {
    "bfgs": UNLIMITED,
    "cg": UNLIMITED,
    "dogleg": TRUST,
    "trust-exact": TRUST,
    "trust-krylov": TRUST,
    "trust-ncg": TRUST,
    "trust-constr": {**UNLIMITED, "xtol": 1e-16},
    "newton-cg": {"xtol": TINY, "maxiter": MANY},
    "l-bfgs-b": {**UNLIMITED, "ftol": 0, "maxfun": MANY},
    "tnc": {"gtol": 0, "ftol": 0, "xtol": 0, "maxfun": MANY},
    "slsqp": {"ftol": TINY, "maxiter": MANY},
    "nelder-mead": {"xatol": 0, "fatol": 0, "maxiter": MANY, "maxfev": MANY},
    "powell": {"ftol": 0, "maxiter": MANY, "maxfev": MANY},
    "cobyla": {"tol": 1e-15, "maxiter": MANY},
    "cobyqa": {"final_tr_radius": 1e-15, "maxiter": MANY, "maxfev": MANY},
}
ON_VALUES = ("nelder-mead", "powell", "cobyla", "cobyqa")

# Powell's xtol is the accuracy of its line searches. SciPy's default comes
# first, since it takes the fewest values, and a finer one when that stops.
POWELL_XTOLS = (1e-4, 1e-8, 1e-12, 0)


def arguments(problem: Problem, method: str) -> dict[str, Any]:
    """Return what SciPy is given. It pays for just the calls it makes."""

    def report(x: Vector, *unused: object) -> None:
        problem.report(x)

    def reported_gradient(x: Vector) -> Vector:
        gradient = problem.gradient(x)
        problem.report(x)
        return gradient

    def hessian(x: Vector) -> Vector:
        rows = [problem.hessian_product(x, v) for v in np.eye(problem.n)]
        return np.array(rows)

    if method == "slsqp":
        # It calls back with trial points, and takes gradients at iterates.
        return {"fun": problem.value, "jac": reported_gradient}
    given: dict[str, Any] = {"fun": problem.value}
    if method not in ("cobyla", "cobyqa"):
        # Those two call back after single values, not after iterations.
        given["callback"] = report
    if method not in ON_VALUES:
        given["jac"] = problem.gradient
    if method in ("dogleg", "trust-exact"):
        given["hess"] = hessian
    elif method.startswith(("trust", "newton")):
        given["hessp"] = problem.hessian_product
    return given


def minimize(problem: Problem, method: str, memory: int = 20) -> object:
    warnings.simplefilter("ignore")
    options: dict[str, Any] = dict(OPTIONS[method])
    if method == "l-bfgs-b":
        options["maxcor"] = memory
    given = {"method": method, **arguments(problem, method)}
    if "callback" in given and method != "trust-constr":
        # The others report the start themselves, or nothing.
        problem.report(problem.x0)
    try:
        if method == "powell":
            result = powell(problem.x0, options, given)
        else:
            result = scipy.optimize.minimize(
                x0=problem.x0, options=options, **given
            )
    except (ValueError, ArithmeticError, RuntimeError) as error:
        # Several methods meet a value that is not finite in this way.
        return f"SciPy gave up: {error}"
    result.message = f"SciPy stopped: {result.message}"
    return result


def powell(x: Vector, options: dict[str, Any], given: dict[str, Any]) -> Any:
    directions = None
    for xtol in POWELL_XTOLS:
        stage = {**options, "xtol": xtol, "direc": directions}
        result = scipy.optimize.minimize(x0=x, options=stage, **given)
        x, directions = np.atleast_1d(result.x), result.direc
    return result
