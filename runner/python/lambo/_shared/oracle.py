"""The object through which a Python solver calls its problem."""

from __future__ import annotations

import functools
import struct
from typing import TYPE_CHECKING, Any, Callable, Sequence

import numpy as np

from lambo._shared import messages, sparse

if TYPE_CHECKING:
    from numpy.typing import ArrayLike, NDArray

    Vector = NDArray[np.float64]
    Rows = ArrayLike | slice | None

DOUBLE = np.dtype("<f8")

OTHER_PROCESS = (
    "the problem cannot be called from another process, since lambo counts"
    " its calls one by one; use threads, or call it from minimize itself"
)


# Takes a message's kind and body, and the metrics that go before it.
Ask = Callable[[int, bytes, Sequence[bytes]], bytes]


class Oracle:
    """A problem in one form, as its solver sees it. See docs/scripts.md."""

    def __init__(
        self, start: bytes, about: bytes, bounds: bytes, ask: Ask
    ) -> None:
        given = np.frombuffer(start, DOUBLE)
        self.seed = int(given[0])
        self.n = len(given) - 1
        self._start = given[1:]
        lines = about.decode("utf-8").splitlines()
        facts = dict(line.split(" ", 1) for line in lines)
        self.name = facts["name"]
        self.type = facts["type"]
        self.has_residuals = facts["residuals"] == "true"
        self.has_gradient = facts["gradient"] == "true"
        self.has_hessian = facts["hessian"] == "true"
        # The values that a run may ask for, and all calls if it takes
        # derivatives.
        self.budget = int(facts["budget"])
        self.call_budget = int(facts["call-budget"])
        self.epoch_budget = float(facts["epoch-budget"])
        limits = np.frombuffer(bounds, DOUBLE)
        self._bounds = limits[:2 * self.n].reshape(2, -1)
        self.m = (len(limits) - 2 * self.n) // 3
        self._rows = limits[2 * self.n:].reshape(3, self.m)
        self._ask = ask

    def __repr__(self) -> str:
        return f"<problem {self.name}, n = {self.n}>"

    def __reduce__(self) -> str:
        raise TypeError(OTHER_PROCESS)

    def __copy__(self) -> Oracle:
        return self

    def __deepcopy__(self, memo: object) -> Oracle:
        return self

    @property
    def x0(self) -> Vector:
        return self._start.copy()

    @property
    def lower(self) -> Vector:
        return np.array(self._bounds[0])

    @property
    def upper(self) -> Vector:
        return np.array(self._bounds[1])

    @property
    def constraint_lower(self) -> Vector:
        return np.array(self._rows[0])

    @property
    def constraint_upper(self) -> Vector:
        return np.array(self._rows[1])

    @property
    def linear(self) -> NDArray[np.bool_]:
        return np.array(self._rows[2], dtype=bool)

    @functools.cached_property
    def samples(self) -> int:
        """The number of samples of which the value is the mean, or 0."""
        return int(self._numbers(messages.SAMPLES, b"")[0])

    def value(self, x: ArrayLike, rows: Rows = None) -> float:
        """Return the value, or its mean over some rows of the samples."""
        if rows is None:
            answer = self._ask(messages.VALUE, self._bytes(x), ())
        else:
            answer = self._ask(messages.BATCH_VALUE, self._batch(x, rows), ())
        value: float = messages.NUMBER.unpack(answer)[0]
        return value

    def values(self, points: ArrayLike) -> Vector:
        """Return the value at each row, in one exchange with lambo."""
        rows = np.asarray(points)
        if rows.ndim != 2 or rows.shape[1] != self.n:
            raise ValueError(
                f"the points have the shape {rows.shape}, and must be rows of"
                f" {self.n} numbers"
            )
        return self._numbers(messages.VALUES, packed(rows, rows.size, "n"))

    def linear_rows(self) -> tuple[Any, Vector]:
        """Return A and b such that the linear constraints are A @ x + b."""
        matrix = self._numbers(messages.LINEAR_MATRIX, b"")
        constants = self._numbers(messages.LINEAR_CONSTANTS, b"")
        return sparse.matrix(matrix, self.n), constants

    def gradient(self, x: ArrayLike, rows: Rows = None) -> Vector:
        """Return the gradient, or its mean over some rows of the samples."""
        if rows is None:
            return self._numbers(messages.GRADIENT, self._bytes(x))
        return self._numbers(messages.BATCH_GRADIENT, self._batch(x, rows))

    def hessian_product(self, x: ArrayLike, v: ArrayLike) -> Vector:
        return self._numbers(messages.PRODUCT, self._bytes(x) + self._bytes(v))

    def hessian(self, x: ArrayLike) -> Any:
        answer = self._numbers(messages.HESSIAN, self._bytes(x))
        return sparse.matrix(answer, self.n)

    def residuals(self, x: ArrayLike) -> Vector:
        self._need_residuals()
        return self._numbers(messages.RESIDUALS, self._bytes(x))

    def jacobian(self, x: ArrayLike) -> Any:
        self._need_residuals()
        answer = self._numbers(messages.JACOBIAN, self._bytes(x))
        return sparse.matrix(answer, self.n)

    def constraints(self, x: ArrayLike) -> Vector:
        return self._numbers(messages.CONSTRAINTS, self._bytes(x))

    def constraint_jacobian(self, x: ArrayLike) -> Any:
        answer = self._numbers(messages.CONSTRAINT_JACOBIAN, self._bytes(x))
        return sparse.matrix(answer, self.n)

    def lagrangian_product(
        self, x: ArrayLike, y: ArrayLike, v: ArrayLike, weight: float = 1.0
    ) -> Vector:
        """Return the Hessian of weight * f + y @ c, times v."""
        body = self._bytes(x) + self._bytes(v) + messages.NUMBER.pack(weight)
        body += packed(y, self.m, "m")
        return self._numbers(messages.LAGRANGIAN_PRODUCT, body)

    def lagrangian_hessian(
        self, x: ArrayLike, y: ArrayLike, weight: float = 1.0
    ) -> Any:
        """Return the Hessian of weight * f + y @ c."""
        body = self._bytes(x) + messages.NUMBER.pack(weight)
        body += packed(y, self.m, "m")
        answer = self._numbers(messages.LAGRANGIAN_HESSIAN, body)
        return sparse.matrix(answer, self.n)

    def report(self, x: ArrayLike, **metrics: float) -> bool:
        point = self._bytes(x)
        bodies = [measurement(*each) for each in metrics.items()]
        answer = self._ask(messages.REPORT, point, bodies)
        return bool(messages.NUMBER.unpack(answer)[0])

    def _need_residuals(self) -> None:
        if not self.has_residuals:
            raise ValueError(
                f"{self.name} gives no residuals in this form; set"
                " needs_residuals = True to be left out there"
            )

    def _batch(self, x: ArrayLike, rows: Rows) -> bytes:
        if isinstance(rows, slice):
            rows = np.arange(*rows.indices(self.samples))
        chosen = np.asarray(rows)
        if chosen.dtype.kind not in "iu" and chosen.size:
            raise TypeError(
                f"the rows must be whole numbers, and not {chosen.dtype}"
            )
        return self._bytes(x) + chosen.astype(DOUBLE).tobytes()

    def _bytes(self, x: ArrayLike) -> bytes:
        return packed(x, self.n, "n")

    def _numbers(self, kind: int, body: bytes) -> Vector:
        return np.frombuffer(bytearray(self._ask(kind, body, ())), DOUBLE)


def packed(x: ArrayLike, size: int, symbol: str) -> bytes:
    vector = np.asarray(x)
    if vector.dtype != DOUBLE:
        vector = vector.astype(DOUBLE, casting="same_kind")
    if vector.size != size:
        raise ValueError(
            f"a vector has length {vector.size}, and {symbol} is {size}"
        )
    return vector.tobytes()


def measurement(name: str, value: float) -> bytes:
    try:
        text = name.encode("utf-8")[:messages.LONGEST_TEXT]
        return messages.NUMBER.pack(value) + text
    except struct.error:
        raise TypeError(f"the metric {name} must be one number") from None
