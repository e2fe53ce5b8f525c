"""The second derivatives of a Python problem, from whichever it gives."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from lambo._shared.evaluation import (
    Evaluator, as_matrix, as_vector, compressed,
)

if TYPE_CHECKING:
    from lambo._shared.oracle import Vector


class Curvature:
    """lambo asks for the value's part and the constraints' part in turn.

    Each call takes x, then v for a product, and then the multipliers if it
    is for the constraints.
    """

    def __init__(self, evaluator: Evaluator) -> None:
        self._evaluator, self._problem = evaluator, evaluator.problem
        self._n = evaluator.problem.n
        # For each part, its last matrix and the numbers that gave it.
        self._last: dict[bool, tuple[bytes, Any]] = {}

    def functions(self) -> dict[str, bool]:
        """Return what can be asked for."""
        whole = self._problem.lagrangian_hessian is not None
        of_rows = whole or self._problem.lagrangian_product is not None
        own = self._problem.hessian is not None
        of_value = own or self._problem.hessian_product is not None
        return {
            "hessian": own or whole,
            "product": of_value or of_rows,
            "lagrangian-hessian": whole,
            "lagrangian-product": of_rows,
        }

    def hessian(self, numbers: Vector) -> Vector:
        return compressed([self._matrix(*np.split(numbers, [self._n]))])

    def product(self, numbers: Vector) -> Any:
        x, v, y = np.split(numbers.copy(), [self._n, 2 * self._n])
        problem = self._problem
        if not y.size and problem.hessian_product is not None:
            given = problem.hessian_product(x, v)
            return as_vector("hessian_product", given, self._n)
        has_own = not y.size and problem.hessian is not None
        if problem.lagrangian_product is not None and not has_own:
            y, weight = self._weights(y)
            given = problem.lagrangian_product(x, y, v, weight)
            return as_vector("lagrangian_product", given, self._n)
        key, is_value = x.tobytes() + y.tobytes(), not y.size
        if self._last.get(is_value, (None,))[0] != key:
            self._last[is_value] = key, self._matrix(x, y)
        return self._last[is_value][1] @ v

    def _matrix(self, x: Vector, y: Vector) -> Any:
        key = "hessian"
        more: tuple[Any, ...] = ()
        if y.size or self._problem.hessian is None:
            key, more = "lagrangian_hessian", self._weights(y.copy())
        given = getattr(self._problem, key)(x.copy(), *more)
        return as_matrix(key, given, (self._n, self._n))

    def _weights(self, y: Vector) -> tuple[Vector, float]:
        """Return the multipliers and the weight that give one part."""
        if y.size:
            return y, 0.0
        return np.zeros(self._evaluator.rows()[0].size), 1.0
