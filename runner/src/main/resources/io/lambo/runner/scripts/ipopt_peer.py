"""IPOPT through cyipopt, with its own stopping rules off."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Callable

import cyipopt
import numpy as np

if TYPE_CHECKING:
    from lambo_client import Problem, Vector

__version__ = "cyipopt {}, Ipopt {}.{}.{}".format(
    cyipopt.__version__, *cyipopt.IPOPT_VERSION
)

OPTIONS: dict[str, object] = {
    "tol": 1e-300,
    "acceptable_iter": 0,
    "max_iter": 10**9,
    "diverging_iterates_tol": 1e300,
    "print_level": 0,
    "sb": "yes",
}


class Callbacks:
    """What IPOPT calls.

    It asks again at the start while it sets up, and is charged once. An
    exception is held back until IPOPT has been told to stop.
    """

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.raised: BaseException | None = None
        self.last: dict[str, tuple[bytes, Any]] = {}

    def objective(self, x: Vector) -> Any:
        return self.ask("value", self.problem.value, x, 0.0)

    def gradient(self, x: Vector) -> Any:
        return np.copy(self.ask("gradient", self.at_iterate, x, 0 * x))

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
        whole = self.ask("hessian", self.products, x, np.eye(len(x)))
        return weight * whole[self.hessianstructure()]

    def products(self, x: Vector) -> Vector:
        rows = [self.problem.hessian_product(x, v) for v in np.eye(len(x))]
        return np.array(rows)


def minimize(problem: Problem, hessian: str, memory: int = 20) -> str:
    callbacks = (WithHessian if hessian == "exact" else Callbacks)(problem)
    solver = cyipopt.Problem(n=problem.n, m=0, problem_obj=callbacks)
    for name, value in OPTIONS.items():
        solver.add_option(name, value)
    solver.add_option("hessian_approximation", hessian)
    solver.add_option("limited_memory_max_history", memory)
    details = solver.solve(problem.x0)[1]
    if callbacks.raised is not None:
        raise callbacks.raised
    return f"IPOPT stopped: {details['status_msg'].decode()}"
