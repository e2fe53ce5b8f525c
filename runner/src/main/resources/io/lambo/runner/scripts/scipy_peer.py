"""SciPy's unconstrained methods, with their own stopping rules off."""

from __future__ import annotations

import warnings
from typing import TYPE_CHECKING, Any, Callable, Generic, TypeVar

import numpy as np
import scipy
import scipy.optimize

if TYPE_CHECKING:
    from lambo_client import Problem, Vector

__version__ = f"SciPy {scipy.__version__}, NumPy {np.__version__}"

T = TypeVar("T")
MANY = 10**9
TINY = 1e-300

# lambo's own limits and gradient tolerance end the run.
TRUST: dict[str, float] = {"gtol": 0, "maxiter": MANY}
OPTIONS: dict[str, dict[str, float]] = {
    "bfgs": TRUST,
    "cg": TRUST,
    "dogleg": TRUST,
    "trust-exact": TRUST,
    "trust-krylov": TRUST,
    "trust-ncg": TRUST,
    "trust-constr": {**TRUST, "xtol": 1e-16},
    "newton-cg": {"xtol": TINY, "maxiter": MANY},
    "l-bfgs-b": {**TRUST, "ftol": 0, "maxfun": MANY},
    "tnc": {"gtol": 0, "ftol": 0, "xtol": 0, "maxfun": MANY},
    "slsqp": {"ftol": TINY, "maxiter": MANY},
    "nelder-mead": {"xatol": 0, "fatol": 0, "maxiter": MANY, "maxfev": MANY},
    "powell": {"ftol": 0, "maxiter": MANY, "maxfev": MANY},
    "cobyla": {"tol": 1e-15, "maxiter": MANY},
}


class Last(Generic[T]):
    """A function that is not called twice in a row at one point."""

    def __init__(self, function: Callable[[Vector], T]) -> None:
        self.function = function
        self.known: tuple[bytes, T] | None = None

    def __call__(self, x: Vector) -> T:
        if self.known is None or self.known[0] != x.tobytes():
            self.known = x.tobytes(), self.function(x)
        return self.known[1]


def with_derivatives(problem: Problem, method: str) -> dict[str, Any]:
    value, gradient = Last(problem.value), Last(problem.gradient)

    def hessian(x: Vector) -> Vector:
        rows = [problem.hessian_product(x, v) for v in np.eye(problem.n)]
        return np.array(rows)

    def report(x: Vector, *unused: object) -> None:
        # SciPy needs this gradient next, and lambo tests it for convergence.
        gradient(x)
        problem.report(x)

    value(problem.x0)
    gradient(problem.x0)
    problem.report(problem.x0)
    given: dict[str, Any] = {
        "fun": value,
        "jac": lambda x: gradient(x).copy(),
        "callback": report,
    }
    if method == "slsqp":
        # It calls back with trial points, and takes gradients at iterates.
        given["callback"] = None
        given["jac"] = lambda x: reported(problem, gradient, x)
    elif method in ("dogleg", "trust-exact"):
        given["hess"] = Last(hessian)
    elif method.startswith(("trust", "newton")):
        given["hessp"] = problem.hessian_product
    return given


def reported(problem: Problem, gradient: Last[Vector], x: Vector) -> Vector:
    before = gradient.known
    slope = gradient(x)
    if gradient.known is not before:
        problem.report(x)
    return slope.copy()


def minimize(problem: Problem, method: str, memory: int = 20) -> str:
    warnings.simplefilter("ignore")
    options = dict(OPTIONS[method])
    if method == "l-bfgs-b":
        options["maxcor"] = memory
    given: dict[str, Any] = (
        {"fun": problem.value}
        if method in ("nelder-mead", "powell", "cobyla")
        else with_derivatives(problem, method)
    )
    try:
        result = scipy.optimize.minimize(
            x0=problem.x0, method=method, options=options, **given
        )
    except (ValueError, ArithmeticError, RuntimeError) as error:
        # Several methods meet a value that is not finite in this way.
        return f"SciPy gave up: {error}"
    return f"SciPy stopped: {result.message}"
