"""The object through which a Python solver calls its problem."""

from __future__ import annotations

import os
import struct
import threading
from typing import TYPE_CHECKING, Any, Sequence

import numpy as np

import lambo_pipe as pipe
import lambo_sparse

if TYPE_CHECKING:
    from numpy.typing import ArrayLike, NDArray

    Vector = NDArray[np.float64]

DOUBLE = np.dtype("<f8")

OTHER_PROCESS = (
    "the problem cannot be called from another process, since lambo counts"
    " its calls one by one; use threads, or call it from minimize itself"
)


class Stop(BaseException):
    """The run has ended. It passes through `except Exception`."""


class Problem:
    """One run, as its solver sees it."""

    def __init__(self, start: bytes, about: bytes, bounds: bytes) -> None:
        given = np.frombuffer(start, DOUBLE)
        self.seed = int(given[0])
        self.n = len(given) - 1
        self._start = given[1:]
        lines = about.decode("utf-8").splitlines()
        facts = dict(line.split(" ", 1) for line in lines)
        self.name = facts["name"]
        self.type = facts["type"]
        self.has_residuals = facts["residuals"] == "true"
        limits = np.frombuffer(bounds, DOUBLE)
        self._bounds = limits[:2 * self.n].reshape(2, -1)
        self.m = (len(limits) - 2 * self.n) // 3
        self._rows = limits[2 * self.n:].reshape(3, self.m)
        self._lock = threading.Lock()
        self._open = True

    def __reduce__(self) -> str:
        raise TypeError(OTHER_PROCESS)

    def __copy__(self) -> Problem:
        return self

    def __deepcopy__(self, memo: object) -> Problem:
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

    def value(self, x: ArrayLike) -> float:
        answer = self._ask(pipe.VALUE, self._bytes(x))
        value: float = pipe.NUMBER.unpack(answer)[0]
        return value

    def gradient(self, x: ArrayLike) -> Vector:
        return self._numbers(pipe.GRADIENT, self._bytes(x))

    def hessian_product(self, x: ArrayLike, v: ArrayLike) -> Vector:
        return self._numbers(pipe.PRODUCT, self._bytes(x) + self._bytes(v))

    def residuals(self, x: ArrayLike) -> Vector:
        self._need_residuals()
        return self._numbers(pipe.RESIDUALS, self._bytes(x))

    def jacobian(self, x: ArrayLike) -> Any:
        self._need_residuals()
        answer = self._numbers(pipe.JACOBIAN, self._bytes(x))
        return lambo_sparse.matrix(answer, self.n)

    def constraints(self, x: ArrayLike) -> Vector:
        return self._numbers(pipe.CONSTRAINTS, self._bytes(x))

    def constraint_jacobian(self, x: ArrayLike) -> Any:
        answer = self._numbers(pipe.CONSTRAINT_JACOBIAN, self._bytes(x))
        return lambo_sparse.matrix(answer, self.n)

    def lagrangian_product(
        self, x: ArrayLike, y: ArrayLike, v: ArrayLike, weight: float = 1.0
    ) -> Vector:
        """Return the Hessian of weight * f + y @ c, times v."""
        body = self._bytes(x) + self._bytes(v) + pipe.NUMBER.pack(weight)
        body += packed(y, self.m, "m")
        return self._numbers(pipe.LAGRANGIAN_PRODUCT, body)

    def report(self, x: ArrayLike, **metrics: float) -> bool:
        point = self._bytes(x)
        bodies = [measurement(*each) for each in metrics.items()]
        answer = self._ask(pipe.REPORT, point, bodies)
        return bool(pipe.NUMBER.unpack(answer)[0])

    def _close(self) -> None:
        """Refuse the calls of any thread that outlives the run."""
        with self._lock:
            self._open = False

    def _need_residuals(self) -> None:
        if not self.has_residuals:
            raise ValueError(
                f"{self.name} gives no residuals in this form; set"
                " needs_residuals = True to be left out there"
            )

    def _bytes(self, x: ArrayLike) -> bytes:
        return packed(x, self.n, "n")

    def _numbers(self, kind: int, body: bytes) -> Vector:
        return np.frombuffer(bytearray(self._ask(kind, body)), DOUBLE)

    def _ask(
        self, kind: int, body: bytes, metrics: Sequence[bytes] = ()
    ) -> bytes:
        # A forked process shares the pipe, and would get others' answers.
        if os.getpid() != pipe.PROCESS:
            raise RuntimeError(OTHER_PROCESS)
        with self._lock:
            if not self._open:
                raise RuntimeError("this problem's run is over")
            for metric in metrics:
                pipe.send(pipe.METRIC, metric)
            pipe.send(kind, body)
            kind, answer = pipe.receive()
        if kind == pipe.STOP:
            raise Stop
        return answer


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
        text = name.encode("utf-8")[:pipe.LONGEST_TEXT]
        return pipe.NUMBER.pack(value) + text
    except struct.error:
        raise TypeError(f"the metric {name} must be one number") from None
