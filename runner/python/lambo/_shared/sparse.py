"""Jacobians and Hessians as a Python solver gets them."""

from __future__ import annotations

import functools
from typing import TYPE_CHECKING, Any

import numpy as np

if TYPE_CHECKING:
    from numpy.typing import ArrayLike, NDArray

# Up to about this many cells, dense algebra is the quicker.
MOST_DENSE = 250_000


class Sparse:
    """What stands in for SciPy's csr_array where there is no SciPy."""

    # With this, NumPy leaves `array @ matrix` to __rmatmul__.
    __array_ufunc__ = None

    def __init__(
        self, data: NDArray[Any], row: Any, col: Any, shape: tuple[int, int]
    ) -> None:
        self.data, self.row, self.col, self.shape = data, row, col, shape
        self.nnz = len(data)

    @property
    def T(self) -> Sparse:
        return Sparse(self.data, self.col, self.row, self.shape[::-1])

    def toarray(self) -> NDArray[np.float64]:
        dense = np.zeros(self.shape)
        dense[self.row, self.col] = self.data
        return dense

    def __matmul__(self, other: ArrayLike | Sparse) -> Any:
        v = other.toarray() if isinstance(other, Sparse) else np.asarray(other)
        if len(v) != self.shape[1]:
            raise ValueError(f"cannot multiply {self.shape} by {v.shape}")
        if v.ndim > 1:
            return np.column_stack([self @ column for column in v.T])
        return np.bincount(self.row, self.data * v[self.col], self.shape[0])

    def __rmatmul__(self, other: ArrayLike) -> Any:
        return (self.T @ np.asarray(other).T).T


@functools.lru_cache(maxsize=None)
def sparse_type() -> Any:
    try:
        import scipy.sparse
    except ImportError:
        return None
    return getattr(scipy.sparse, "csr_array", scipy.sparse.csr_matrix)


def matrix(answer: NDArray[np.float64], n: int) -> Any:
    """Return the matrix in a message, which is dense if it is small."""
    shape = int(answer[0]), n
    starts = answer[1:shape[0] + 2].astype(np.int32)
    columns, values = answer[shape[0] + 2:].reshape(2, starts[-1])
    columns = columns.astype(np.int32)
    is_large = shape[0] * n > MOST_DENSE
    if is_large and sparse_type():
        return sparse_type()((values, columns, starts), shape=shape)
    rows = np.repeat(np.arange(shape[0]), np.diff(starts))
    entries = Sparse(values, rows, columns, shape)
    return entries if is_large else entries.toarray()
