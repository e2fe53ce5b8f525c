"""Calls the functions of a Python problem, and checks what they return."""

from __future__ import annotations

import inspect
import math
from typing import TYPE_CHECKING, Any

import numpy as np

from lambo._shared.definition import Problem
from lambo._shared.sparse import MOST_DENSE, sparse_type

if TYPE_CHECKING:
    from lambo._shared.oracle import Vector

# Loose enough for single precision, and far below a stray factor of 1/2.
SAME_VALUE = 1e-5
ARGUMENTS = tuple(inspect.signature(Problem).parameters)


class Evaluator:
    """The constraints come in the order aub, aeq, cub, ceq."""

    def __init__(self, problem: Problem) -> None:
        # Its attributes may have been set since it was checked.
        given = {key: getattr(problem, key) for key in ARGUMENTS}
        self.problem = problem = Problem(**given)
        self._start = np.clip(problem.x0, problem.xl, problem.xu)
        self._nonlinear = [
            key for key in ("cub", "ceq") if getattr(problem, key) is not None
        ]
        # The length that each function of many values had at first.
        self._lengths: dict[str, int] = {}
        is_noisy = problem.true_value is not None
        self._value_is_checked = problem.residuals is None or is_noisy

    def has_constraint_jacobian(self) -> bool:
        jacobians = [getattr(self.problem, "j" + k) for k in self._nonlinear]
        return all(each is not None for each in jacobians)

    def rows(self) -> tuple[Vector, Vector]:
        """Return which constraints are equalities, and which are linear."""
        counts = [self.problem.bub.size, self.problem.beq.size]
        for key in ("cub", "ceq"):
            try:
                given = key in self._nonlinear
                counts.append(self._length(key) if given else 0)
            except (Exception, SystemExit):
                # Its runs will meet the fault again, and report it.
                counts.append(self._lengths.setdefault(key, 1))
        equal, linear = np.repeat([[0, 1, 0, 1], [1, 1, 0, 0]], counts, axis=1)
        return equal, linear

    def at_start(self) -> float:
        """Return the value there that is scored."""
        is_noisy = self.problem.true_value is not None
        value = self.true_value if is_noisy else self.value
        return float(value(self._start)[0])

    def value(self, x: Vector) -> Vector:
        if self.problem.value is None and self.problem.residuals is None:
            return self._batch("batch_value", x, self._all_rows(), 1)
        if self.problem.value is None:
            return np.array([np.sum(self.residuals(x) ** 2)])
        self._check_value()
        return self._vector("value", x, 1)

    def true_value(self, x: Vector) -> Vector:
        return self._vector("true_value", x, 1)

    def linear_matrix(self, unused: Vector) -> Vector:
        return compressed([self.problem.aub, self.problem.aeq])

    def linear_constants(self, unused: Vector) -> Any:
        return -np.concatenate([self.problem.bub, self.problem.beq])

    def gradient(self, x: Vector) -> Any:
        if self.problem.gradient is not None:
            return self._vector("gradient", x, self.problem.n)
        if self.problem.jacobian is None:
            return self._batch("batch_gradient", x, self._all_rows(), x.size)
        jacobian = self._matrix("jacobian", "residuals", x)
        return 2 * (jacobian.T @ self.residuals(x))

    def batch_value(self, numbers: Vector) -> Vector:
        """Take x and then the rows."""
        if self.problem.batch_value is None:
            raise ValueError(
                "this solver needs the value on a batch; give batch_value"
            )
        n = self.problem.n
        return self._batch("batch_value", numbers[:n], numbers[n:], 1)

    def batch_gradient(self, numbers: Vector) -> Vector:
        n = self.problem.n
        return self._batch("batch_gradient", numbers[:n], numbers[n:], n)

    def residuals(self, x: Vector) -> Vector:
        self._check_value()
        return self._values("residuals", x)

    def jacobian(self, x: Vector) -> Vector:
        return compressed([self._matrix("jacobian", "residuals", x)])

    def constraints(self, x: Vector) -> Vector:
        p = self.problem
        rows = [self._values(key, x) for key in self._nonlinear]
        return np.concatenate([p.aub @ x - p.bub, p.aeq @ x - p.beq, *rows])

    def constraint_jacobian(self, x: Vector) -> Vector:
        rows = [self._matrix("j" + key, key, x) for key in self._nonlinear]
        return compressed([self.problem.aub, self.problem.aeq, *rows])

    def _check_value(self) -> None:
        """Solvers that use residuals must minimise what the others do."""
        if self._value_is_checked or self.problem.value is None:
            return
        value = self._vector("value", self._start, 1)[0]
        squares = float(np.sum(self._values("residuals", self._start) ** 2))
        if not math.isclose(value, squares, rel_tol=SAME_VALUE):
            raise ValueError(
                f"value gives {value} at the start, and the sum of the"
                f" squares of the residuals is {squares}; give only residuals"
            )
        self._value_is_checked = True

    def _all_rows(self) -> Any:
        return np.arange(self.problem.samples or 0)

    def _batch(self, key: str, x: Vector, rows: Any, length: int) -> Vector:
        returned = getattr(self.problem, key)(x.copy(), rows.astype(np.intp))
        return as_vector(key, returned, length)

    def _length(self, key: str) -> int:
        if key not in self._lengths:
            self._values(key, self._start)
        return self._lengths[key]

    def _values(self, key: str, x: Vector) -> Vector:
        values = self._vector(key, x, self._lengths.get(key))
        self._lengths[key] = values.size
        return values

    def _vector(self, key: str, x: Vector, length: int | None) -> Vector:
        return as_vector(key, getattr(self.problem, key)(x.copy()), length)

    def _matrix(self, key: str, of: str, x: Vector) -> Any:
        shape = self._length(of), self.problem.n
        return as_matrix(key, getattr(self.problem, key)(x.copy()), shape)


def as_vector(key: str, returned: object, length: int | None) -> Vector:
    given = real(key, returned)
    if given.squeeze().ndim > 1 or length not in (None, given.size):
        wanted = "a vector" if length is None else f"{length} numbers"
        raise ValueError(
            f"{key} returned the shape {given.shape}, and must return"
            f" {'one number' if length == 1 else wanted}"
        )
    return given.ravel()


def as_matrix(key: str, given: Any, shape: tuple[int, int]) -> Any:
    if not hasattr(given, "tocsr"):
        given = real(key, given)
    elif shape[0] * shape[1] <= MOST_DENSE:
        given = real(key, given.toarray())
    if given.ndim < 2 and 1 in shape and given.size == max(shape):
        given = given.reshape(shape)
    if given.shape != shape:
        raise ValueError(
            f"{key} returned the shape {given.shape}, and must return {shape}"
        )
    return given


def real(key: str, returned: object) -> Vector:
    # A tensor of PyTorch's may still be part of its graph.
    numbers = np.asarray(getattr(returned, "detach", lambda: returned)())
    if numbers.dtype.kind not in "iuf":
        raise TypeError(f"{key} returned {returned!r:.60}, not real numbers")
    numbers = numbers.astype(float)
    if isinstance(returned, np.ma.MaskedArray):
        numbers[np.broadcast_to(returned.mask, numbers.shape)] = np.nan
    return numbers


def compressed(blocks: list[Any]) -> Vector:
    """Return stacked matrices in compressed rows, as the protocol has them.

    A dense block keeps its zeros, so that its entries stay in their places.
    """
    lengths, columns, values = [], [], []
    for block in blocks:
        rows, n = block.shape
        if isinstance(block, np.ndarray):
            lengths.append(np.full(rows, n))
            columns.append(np.tile(np.arange(n), rows))
            values.append(block.ravel())
        else:
            sparse = sparse_type()(block, dtype=float, copy=True)
            sparse.sum_duplicates()
            lengths.append(np.diff(sparse.indptr))
            columns.append(sparse.indices)
            values.append(sparse.data)
    ends = np.cumsum(np.concatenate(lengths))
    return np.concatenate([[ends.size, 0], ends, *columns, *values])
