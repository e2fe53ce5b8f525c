"""SciPy's methods, with their own stopping rules off."""

from __future__ import annotations

import warnings
from typing import TYPE_CHECKING, Any

import numpy as np
import scipy
import scipy.optimize
import scipy.sparse
import scipy.sparse.linalg

from lambo._shared.constraints import (
    Constraints, dense, has_bounds, remembering,
)
from lambo._shared.sparse import MOST_DENSE

if TYPE_CHECKING:
    from lambo._shared.oracle import Oracle, Vector

__version__ = f"SciPy {scipy.__version__}, NumPy {np.__version__}"

VERSION = tuple(int(part) for part in scipy.__version__.split(".")[:2])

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
    "trust-constr": {**UNLIMITED, "xtol": 1e-16, "barrier_tol": 1e-16},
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


def arguments(problem: Oracle, method: str) -> dict[str, Any]:
    """Return what SciPy is given. It pays for just the calls it makes."""

    def report(x: Vector, *unused: object) -> None:
        problem.report(x)

    def reported_gradient(x: Vector) -> Vector:
        gradient = problem.gradient(x)
        problem.report(x)
        return gradient

    if method == "slsqp":
        # SLSQP calls back with trial points, and takes gradients at iterates.
        return {"fun": problem.value, "jac": reported_gradient}
    given: dict[str, Any] = {"fun": problem.value}
    if method not in ("cobyla", "cobyqa"):
        # These two call back after single values, not after iterations.
        given["callback"] = report
    if method not in ON_VALUES:
        given["jac"] = problem.gradient
    if method in ("dogleg", "trust-exact"):
        given["hess"] = lambda x: dense(problem.hessian(x))
    elif method == "trust-constr" and problem.has_hessian:
        given["hess"] = problem.hessian
    elif method.startswith(("trust", "newton")):
        given["hessp"] = problem.hessian_product
    return given


def restrictions(problem: Oracle, method: str) -> dict[str, Any]:
    """Return the bounds and constraints, as this method takes them."""
    given: dict[str, Any] = {}
    lower, upper = problem.lower, problem.upper
    rows = Constraints(problem)
    if problem.m == 0:
        constraints = []
    elif method == "slsqp" or (method == "cobyla" and VERSION < (1, 16)):
        constraints = as_functions(rows, split=method == "cobyla")
    else:
        constraints = as_objects(problem, rows, method == "trust-constr")
    if has_bounds(problem) and method == "cobyla" and VERSION < (1, 11):
        finite = np.isfinite(np.r_[lower, upper])
        constraints.append({
            "type": "ineq",
            "fun": lambda x: np.r_[x - lower, upper - x][finite],
        })
    elif has_bounds(problem):
        given["bounds"] = scipy.optimize.Bounds(lower, upper)
    if constraints:
        given["constraints"] = constraints
    return given


def as_functions(rows: Constraints, split: bool) -> list[Any]:
    """Return dictionaries, whose inequalities must be at least 0."""
    equal, unequal = rows.equalities(not split), rows.inequalities(split=split)
    found: list[Any] = []
    if len(equal):
        found += [{"type": "eq", "fun": equal.values, "jac": equal.jacobian}]
    if len(unequal):
        found += [{
            "type": "ineq",
            "fun": lambda x: -unequal.values(x),
            "jac": lambda x: -unequal.jacobian(x),
        }]
    return found


def as_objects(problem: Oracle, rows: Constraints, smooth: bool) -> list[Any]:
    """Return the linear rows as a matrix, and the others as a function."""
    linear, curved = np.flatnonzero(problem.linear), ~problem.linear
    n = problem.n
    # trust-constr factors a matrix with a row and a slack for each constraint.
    count = problem.m + np.isfinite([problem.lower, problem.upper]).sum()
    is_sparse = smooth and count * (n + count) > MOST_DENSE
    shaped = scipy.sparse.csr_matrix if is_sparse else dense

    def hessian(x: Vector, weights: Vector) -> Any:
        at, y = x.copy(), np.zeros(problem.m)
        y[curved] = weights
        if problem.has_hessian:
            return problem.lagrangian_hessian(x, y, weight=0)
        return scipy.sparse.linalg.LinearOperator(
            (n, n),
            lambda v: problem.lagrangian_product(at, y, v, weight=0),
            dtype=float,
        )

    found: list[Any] = []
    if len(linear):
        matrix, constants = problem.linear_rows()
        found += [scipy.optimize.LinearConstraint(
            shaped(matrix),
            rows.lower[linear] - constants,
            rows.upper[linear] - constants,
        )]
    if curved.any():
        derivatives = {
            "jac": lambda x: shaped(rows.jacobian(x))[curved], "hess": hessian
        }
        found += [scipy.optimize.NonlinearConstraint(
            lambda x: rows.values(x)[curved],
            rows.lower[curved],
            rows.upper[curved],
            **(derivatives if smooth else {}),
        )]
    return found


def least_squares(problem: Oracle) -> Any:
    def jacobian(x: Vector) -> Any:
        """Report x too, since it takes Jacobians only at iterates."""
        whole = problem.jacobian(x)
        problem.report(x)
        if isinstance(whole, np.ndarray):
            return whole
        return scipy.sparse.csr_matrix(whole)

    # least_squares needs one tolerance that is above the machine's precision.
    return scipy.optimize.least_squares(
        problem.residuals,
        problem.x0,
        remembering(jacobian),
        bounds=(problem.lower, problem.upper),
        ftol=None,
        xtol=np.finfo(float).eps,
        gtol=None,
        max_nfev=MANY,
    )


def minimize(problem: Oracle, method: str, memory: int = 20) -> object:
    warnings.simplefilter("ignore")
    try:
        if method == "least_squares":
            result = least_squares(problem)
        else:
            result = general(problem, method, memory)
    except (ValueError, ArithmeticError, RuntimeError) as error:
        # Several methods meet a value that is not finite in this way.
        return f"SciPy gave up: {error}"
    result.message = f"SciPy stopped: {result.message}"
    return result


def general(problem: Oracle, method: str, memory: int) -> Any:
    options: dict[str, Any] = dict(OPTIONS[method])
    if method == "l-bfgs-b":
        options["maxcor"] = memory
    given = {"method": method, **arguments(problem, method)}
    given.update(restrictions(problem, method))
    if "callback" in given and method != "trust-constr":
        # The others report the start themselves, or nothing.
        problem.report(problem.x0)
    if method == "powell":
        return powell(problem.x0, options, given)
    return scipy.optimize.minimize(x0=problem.x0, options=options, **given)


def powell(x: Vector, options: dict[str, Any], given: dict[str, Any]) -> Any:
    directions = None
    for xtol in POWELL_XTOLS:
        stage = {**options, "xtol": xtol, "direc": directions}
        result = scipy.optimize.minimize(x0=x, options=stage, **given)
        x, directions = np.atleast_1d(result.x), result.direc
    return result
