"""IPOPT through cyipopt, with its own stopping rules off."""

from __future__ import annotations

import functools
from typing import TYPE_CHECKING, Any, Callable

import cyipopt
import numpy as np

from lambo._shared.constraints import has_bounds

if TYPE_CHECKING:
    from lambo._shared.oracle import Oracle, Vector

__version__ = "cyipopt {}, Ipopt {}.{}.{}".format(
    cyipopt.__version__, *cyipopt.IPOPT_VERSION
)

OPTIONS: dict[str, object] = {
    "tol": 1e-300,
    "acceptable_iter": 0,
    "max_iter": 10**9,
    "diverging_iterates_tol": 1e300,
    # By default it widens the bounds by 1e-8, which is scored as a violation.
    "bound_relax_factor": 0.0,
    "print_level": 0,
    "sb": "yes",
}

# With a barrier and no tolerance, IPOPT can loop for ever without a call.
BARRIER_TOLERANCE = 1e-14


class Callbacks:
    """What IPOPT calls.

    It asks again at the start while it sets up, and is charged once. An
    exception is held back until IPOPT has been told to stop.
    """

    def __init__(self, problem: Oracle) -> None:
        self.problem = problem
        self.raised: BaseException | None = None
        self.last: dict[str, tuple[bytes, Any]] = {}
        self.places: Any = [], []
        if problem.m:
            # The first Jacobian shows where the entries are.
            self.ask("jacobian", self.entries, problem.x0, None)

    def objective(self, x: Vector) -> Any:
        return self.ask("value", self.problem.value, x, 0.0)

    def gradient(self, x: Vector) -> Any:
        return np.copy(self.ask("gradient", self.at_iterate, x, 0 * x))

    def constraints(self, x: Vector) -> Any:
        filler = np.zeros(self.problem.m)
        return np.copy(self.ask("c", self.problem.constraints, x, filler))

    def jacobianstructure(self) -> Any:
        return self.places

    def jacobian(self, x: Vector) -> Any:
        filler = np.zeros(len(self.places[0]))
        return np.copy(self.ask("jacobian", self.entries, x, filler))

    def entries(self, x: Vector) -> Any:
        *self.places, values = coordinates(self.problem.constraint_jacobian(x))
        return values

    def intermediate(self, *progress: object) -> bool:
        return self.raised is None

    def at_iterate(self, x: Vector) -> Vector:
        """Report x too, since IPOPT takes gradients only at iterates."""
        gradient = self.problem.gradient(x)
        self.problem.report(x)
        return gradient

    def ask(
        self, kind: str, call: Callable[[Vector], Any], x: Vector, filler: Any
    ) -> Any:
        known = self.last.get(kind)
        if self.raised is None and (known is None or known[0] != x.tobytes()):
            try:
                self.last[kind] = x.tobytes(), call(x)
            except BaseException as error:
                self.raised = error
        return self.last[kind][1] if self.raised is None else filler


class WithHessian(Callbacks):
    """Also the lower triangle of the Lagrangian's Hessian."""

    def __init__(self, problem: Oracle) -> None:
        super().__init__(problem)
        self.keys: Any = None
        # The first Hessian shows where the entries are.
        first = functools.partial(self.triangle, np.ones(problem.m), 1.0)
        self.ask("hessian", first, problem.x0, None)

    def hessianstructure(self) -> Any:
        return np.divmod(self.keys, self.problem.n)

    def hessian(self, x: Vector, multipliers: Vector, weight: float) -> Any:
        self.last.pop("hessian", None)
        call = functools.partial(self.triangle, multipliers, weight)
        return self.ask("hessian", call, x, np.zeros(len(self.keys)))

    def triangle(self, y: Vector, weight: float, x: Vector) -> Vector:
        if self.problem.m:
            whole = self.problem.lagrangian_hessian(x, y, weight)
            rows, columns, values = coordinates(whole)
        else:
            rows, columns, values = coordinates(self.problem.hessian(x))
            values = weight * values
        lower = rows >= columns
        keys = rows[lower].astype(np.int64) * self.problem.n + columns[lower]
        if self.keys is None:
            # cyipopt takes an empty structure for a dense one.
            diagonal = np.arange(self.problem.n) * (self.problem.n + 1)
            self.keys = np.union1d(keys, diagonal)
        places = np.searchsorted(self.keys, keys)
        if (self.keys[places] != keys).any():
            raise ValueError(
                "IPOPT needs the Hessian's entries in the same places at"
                " every point, and the problem has moved them"
            )
        return np.bincount(places, values[lower], len(self.keys)).astype(float)


def coordinates(matrix: Any) -> tuple[Any, Any, Any]:
    """Return the rows, the columns and the values of a matrix's entries."""
    if isinstance(matrix, np.ndarray):
        rows, columns = np.indices(matrix.shape).reshape(2, -1)
        return rows, columns, matrix.ravel()
    entries = matrix.tocoo() if hasattr(matrix, "tocoo") else matrix
    return entries.row, entries.col, entries.data


def minimize(problem: Oracle, hessian: str, memory: int = 20) -> str:
    callbacks = (WithHessian if hessian == "exact" else Callbacks)(problem)
    if callbacks.raised is not None:
        raise callbacks.raised
    solver = cyipopt.Problem(
        n=problem.n,
        m=problem.m,
        problem_obj=callbacks,
        lb=problem.lower,
        ub=problem.upper,
        cl=problem.constraint_lower,
        cu=problem.constraint_upper,
    )
    for name, value in OPTIONS.items():
        solver.add_option(name, value)
    if problem.m or has_bounds(problem):
        solver.add_option("tol", BARRIER_TOLERANCE)
    solver.add_option("hessian_approximation", hessian)
    solver.add_option("limited_memory_max_history", memory)
    details = solver.solve(problem.x0)[1]
    if callbacks.raised is not None:
        raise callbacks.raised
    return f"IPOPT stopped: {details['status_msg'].decode()}"
