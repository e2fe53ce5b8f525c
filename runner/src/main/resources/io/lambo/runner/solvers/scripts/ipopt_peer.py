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
        whole = self.problem.constraint_jacobian(x)
        if isinstance(whole, np.ndarray):
            self.places = np.indices(whole.shape).reshape(2, -1)
            return whole.ravel()
        entries = whole.tocoo() if hasattr(whole, "tocoo") else whole
        self.places = entries.row, entries.col
        return entries.data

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
    """Also the lower triangle of the Hessian, from n products."""

    def hessianstructure(self) -> Any:
        return np.tril_indices(self.problem.n)

    def hessian(self, x: Vector, multipliers: Vector, weight: float) -> Any:
        filler = np.eye(len(x))
        if not self.problem.linear.all():
            self.last.pop("lagrangian", None)
            rows = functools.partial(self.lagrangian, multipliers, weight)
            whole = self.ask("lagrangian", rows, x, filler)
            return whole[self.hessianstructure()]
        whole = self.ask("hessian", self.products, x, filler)
        return weight * whole[self.hessianstructure()]

    def lagrangian(self, y: Vector, weight: float, x: Vector) -> Vector:
        product = self.problem.lagrangian_product
        return np.array([product(x, y, v, weight) for v in np.eye(len(x))])

    def products(self, x: Vector) -> Vector:
        rows = [self.problem.hessian_product(x, v) for v in np.eye(len(x))]
        return np.array(rows)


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
