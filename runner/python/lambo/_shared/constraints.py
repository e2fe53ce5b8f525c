"""A problem's constraints in the forms that other libraries want."""

from __future__ import annotations

import functools
from typing import TYPE_CHECKING, Any, Callable

import numpy as np

if TYPE_CHECKING:
    from lambo._shared.oracle import Oracle, Vector


def has_bounds(problem: Oracle) -> bool:
    return bool(np.isfinite([problem.lower, problem.upper]).any())


def dense(matrix: Any) -> Any:
    return matrix.toarray() if hasattr(matrix, "toarray") else matrix


def remembering(call: Callable[[Vector], Any]) -> Callable[[Vector], Any]:
    """Return a call that is made once when it is repeated at one point."""
    last: dict[bytes, Any] = {}

    def remembered(x: Vector) -> Any:
        key = np.asarray(x, dtype=float).tobytes()
        if key not in last:
            answer = call(x)
            last.clear()
            last[key] = answer
        return last[key].copy()

    return remembered


def scaled_rows(matrix: Any, index: Any, sign: Any) -> Any:
    """Return some rows with their signs. They stay sparse if that pays."""
    if not hasattr(matrix, "tocsr") or matrix.nnz == np.prod(matrix.shape):
        return sign[:, None] * dense(matrix)[index]
    rows = matrix[index]
    rows.data *= np.repeat(sign, np.diff(rows.indptr))
    return rows


class Rows:
    """Some sides of the constraints, as sign * (c[index] - bound)."""

    def __init__(self, of: Constraints, lower: Any, upper: Any) -> None:
        """Take masks of the rows whose lower and upper bounds are wanted."""
        self.of = of
        low, high = np.flatnonzero(lower), np.flatnonzero(upper)
        self.index = np.concatenate([low, high])
        self.sign = np.repeat([-1.0, 1.0], [len(low), len(high)])
        self.bound = np.concatenate([of.lower[low], of.upper[high]])

    def __len__(self) -> int:
        return len(self.index)

    def values(self, x: Vector) -> Any:
        return self.select(self.of.values(x))

    def select(self, constraints: Vector) -> Any:
        return self.sign * (constraints[self.index] - self.bound)

    def jacobian(self, x: Vector) -> Any:
        return self.sign[:, None] * dense(self.of.jacobian(x))[self.index]

    def as_linear(self) -> tuple[Any, Any]:
        """Return A and b such that these linear rows are A @ x - b."""
        if not len(self):
            return np.zeros((0, self.of.n)), np.zeros(0)
        matrix, constants = self.of.linear_rows()
        index = np.cumsum(self.of.linear)[self.index] - 1
        right = self.sign * (self.bound - constants[index])
        return scaled_rows(matrix, index, self.sign), right


class Constraints:
    """Libraries ask for each kind of row in turn, and lambo gives them all."""

    def __init__(self, problem: Oracle) -> None:
        self.values = remembering(problem.constraints)
        self.jacobian = remembering(problem.constraint_jacobian)
        self.linear_rows = functools.lru_cache(problem.linear_rows)
        self.n, self.linear = problem.n, problem.linear
        self.lower = problem.constraint_lower
        self.upper = problem.constraint_upper
        self.equal = self.lower == self.upper

    def equalities(self, among: Any = True) -> Rows:
        """Return the rows that must be 0."""
        return Rows(self, [], self.equal & among)

    def inequalities(self, among: Any = True, split: bool = False) -> Rows:
        """Return the rows that must be at most 0.

        With split, each equality gives two of them.
        """
        wanted = (~self.equal | split) & among
        lower, upper = np.isfinite(self.lower), np.isfinite(self.upper)
        return Rows(self, wanted & lower, wanted & upper)
