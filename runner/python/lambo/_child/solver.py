"""Runs a Python solver on each problem that lambo sends."""

from __future__ import annotations

import inspect
import os
import sys
import types
from typing import TYPE_CHECKING, Any, Sequence

import numpy as np

from lambo._child import callers
from lambo._child.errors import explain, summary
from lambo._child.isolation import Isolation
from lambo._child.observer import Observer
from lambo._child.options import convert, options_of
from lambo._child.pipe import Pipe
from lambo._child.signature import Signature
from lambo._shared import sparse
from lambo._shared.messages import (
    ANSWER, BEGIN, DONE, FAILED, METRIC, POINT, STOP,
)
from lambo._shared.oracle import DOUBLE, OTHER_PROCESS, Oracle

if TYPE_CHECKING:
    from lambo._shared.oracle import Vector

DERIVATIVES = {
    "gradient", "jacobian", "hessian", "hessian_product",
    "lagrangian_hessian", "lagrangian_product",
}


class Stop(BaseException):
    """The run has ended. It passes through `except Exception`."""


class Calls:
    """Carries the calls of one run to lambo."""

    def __init__(self, pipe: Pipe) -> None:
        self._pipe = pipe
        self._open = True

    def ask(self, kind: int, body: bytes, metrics: Sequence[bytes]) -> bytes:
        # A forked process shares the pipe, and would get others' answers.
        if self._pipe.is_forked():
            raise RuntimeError(OTHER_PROCESS)
        with self._pipe.turn:
            if not self._open:
                raise RuntimeError("this problem's run is over")
            for metric in metrics:
                self._pipe.send(METRIC, metric)
            self._pipe.send(kind, body)
            kind, answer = self._pipe.receive()
        if kind == STOP:
            raise Stop
        return answer

    def close(self) -> None:
        """Refuse the calls of any thread that outlives the run."""
        with self._pipe.turn:
            self._open = False


class SolverServer:
    def __init__(
        self, pipe: Pipe, code: Isolation, name: str, observer: Observer
    ) -> None:
        self._pipe, self._code, self._name = pipe, code, name
        self._source = source = code.source
        self._function = source.solver(name)
        self._observer = observer
        callers.count_as_users(self._function)
        self._is_minimize = source.module is not None and name == "minimize"
        self._signature = Signature(self._function, self._is_minimize)

    def describe(self) -> list[str]:
        lines = self._source.describe()
        module = self._source.module
        about = inspect.getdoc(self._function) or (module and module.__doc__)
        if about and about.strip():
            lines.append(f"description {about.strip().splitlines()[0]}")
        if hasattr(module, "__version__"):
            lines.append(f"version {getattr(module, '__version__')}")
        if not self._setting("needs_gradient", self._seems_to_need_gradient()):
            lines.append("values-only")
        needs_residuals = self._setting("needs_residuals", False)
        if needs_residuals:
            lines.append("needs-residuals")
        if self._setting("needs_box", self._signature.needs_box):
            lines.append("needs-box")
        if self._setting("needs_samples", False):
            lines.append("needs-samples")
        takes = self._setting("takes", self._signature.hardest_type())
        kinds = [takes] if isinstance(takes, str) else list(takes)
        lines += [f"takes {kind}" for kind in kinds]
        if needs_residuals or kinds not in (["unconstrained"], []):
            # The import must not be timed as part of the first run.
            sparse.sparse_type()
        return lines + options_of(self._signature.defaults)

    def serve(self, kind: int, body: bytes) -> None:
        if kind != BEGIN:
            self._run(body)
            return
        try:
            self._function = self._code.enter(lambda x: x.solver(self._name))
        except BaseException as error:
            self._pipe.say(FAILED, explain(error))
        else:
            self._pipe.send(ANSWER, b"")

    def _run(self, body: bytes) -> None:
        """Make the run that begins with this message, of its options."""
        self._observer.begin(body)
        pipe, calls = self._pipe, Calls(self._pipe)
        options: dict[str, Any] = {}
        for line in body.decode("utf-8").splitlines():
            name, text = line.split(" ", 1)
            options[name] = convert(text, self._signature.defaults[name])
        start, about, bounds = (pipe.receive()[1] for _ in range(3))
        problem = Oracle(start, about, bounds, calls.ask)
        self._code.seed(problem.seed)
        point = None
        try:
            returned = self._signature.call(self._function, problem, options)
            kind, (point, text) = DONE, conclusion(returned, problem.n)
        except Stop:
            kind, text = DONE, ""
        except BaseException as error:
            kind = FAILED
            text = summary(error) if pipe.is_forked() else explain(error)
        if pipe.is_forked():
            # This is a child of os.fork, and the run is its parent's.
            print(text, file=sys.stderr, end="\n" if text else "")
            os._exit(kind == FAILED)
        calls.close()
        if point is not None:
            pipe.send(POINT, point.tobytes())
        pipe.say(kind, text)

    def _setting(self, name: str, default: Any) -> Any:
        """Return an attribute of the function, or else of its module."""
        function = self._function
        inner = getattr(function, "func", function)
        home = sys.modules.get(getattr(inner, "__module__", None) or "")
        # A script speaks for the function that it has taken from elsewhere.
        owners = (function, inner, self._source.module or home)
        found = [each for each in owners if hasattr(each, name)]
        return getattr(found[0], name) if found else default

    def _seems_to_need_gradient(self) -> bool:
        if not self._signature.of_problem:
            return self._signature.needs_gradient()
        inner = inspect.unwrap(getattr(self._function, "func", self._function))
        code = getattr(inner, "__code__", None)
        return self._is_minimize or bool(code and asks_for_derivatives(code))


def asks_for_derivatives(code: types.CodeType) -> bool:
    nested = [c for c in code.co_consts if isinstance(c, types.CodeType)]
    named = DERIVATIVES.intersection(code.co_names)
    return bool(named) or any(map(asks_for_derivatives, nested))


def conclusion(returned: object, n: int) -> tuple[Vector | None, str]:
    """Return the point and the reason in what a solver has returned."""
    if returned is None or isinstance(returned, str):
        return None, returned or ""
    reason = getattr(returned, "message", "")
    candidates = [getattr(returned, "x", returned)]
    if isinstance(returned, dict):
        candidates.append(returned.get("x"))
    elif isinstance(returned, tuple):
        # As in "return x, f" or "return f, x, 'done'".
        vectors = (np.ndarray, list, tuple)
        candidates[:0] = [r for r in returned if isinstance(r, vectors)]
        reason = next((r for r in returned if isinstance(r, str)), reason)
    for candidate in candidates:
        try:
            point = np.asarray(candidate)
        except (TypeError, ValueError, RuntimeError):
            continue
        is_vector = point.size == n and point.squeeze().ndim <= 1
        if point.dtype.kind in "iuf" and is_vector:
            said = reason if isinstance(reason, str) else ""
            return point.astype(DOUBLE), said
    shape = getattr(candidates[0], "shape", None)
    raise TypeError(
        f"what it returned is not a point of {n} numbers, but of the type"
        f" {type(returned).__name__}"
        + (f" and the shape {shape}" if shape else "")
    )
