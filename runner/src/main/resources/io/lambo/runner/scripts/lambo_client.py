"""Runs the Python solver that LAMBO_SCRIPT names. See docs/protocol.md."""

from __future__ import annotations

import faulthandler
import importlib.util
import inspect
import numbers
import os
import random
import sys
import traceback
from types import ModuleType
from typing import TYPE_CHECKING, Any, Callable

from lambo_pipe import DONE, FAILED, HELLO, POINT, PROCESS, receive, say, send

try:
    import numpy as np
except ImportError:
    say(FAILED, f"{sys.executable} lacks the package numpy")
    sys.exit(1)

import lambo_sparse
from lambo_problem import DOUBLE, Problem, Stop

if TYPE_CHECKING:
    from lambo_problem import Vector

FOLDER = os.getcwd()


def conclusion(returned: object, n: int) -> tuple[Vector | None, str]:
    """Return the point and the reason in what minimize has returned."""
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
        if point.dtype.kind in "iuf" and point.size == n:
            said = reason if isinstance(reason, str) else ""
            return point.astype(DOUBLE), said
    return None, f"what it returned is not a point of {n} numbers"


def explain(error: BaseException) -> str:
    """Return what happened, with the deepest line in the user's files."""
    places = [
        (frame.filename, frame.lineno)
        for frame in traceback.extract_tb(error.__traceback__)
    ]
    text = f"{type(error).__name__}: {error}"
    if isinstance(error, SyntaxError):
        places.append((error.filename or "", error.lineno))
        text = f"SyntaxError: {error.msg}"
    elif isinstance(error, SystemExit):
        text = f"the script exited with {error.code or 0}"
    elif isinstance(error, ModuleNotFoundError):
        text = f"{sys.executable} lacks the package {error.name}"
    for file, line in reversed(places):
        if os.path.dirname(file) == FOLDER:
            return f"{text} at {os.path.basename(file)}:{line}"
    return text


def load(file: str) -> ModuleType:
    sys.path.insert(0, FOLDER)
    name = os.path.splitext(file)[0]
    path = os.path.join(FOLDER, file)
    spec = importlib.util.spec_from_file_location(name, path)
    if spec is None or spec.loader is None:
        raise ImportError(f"cannot load {file}")
    module = importlib.util.module_from_spec(spec)
    sys.modules.setdefault(name, module)
    spec.loader.exec_module(module)
    return module


def defaults_of(minimize: Callable[..., object]) -> dict[str, object]:
    options = list(inspect.signature(minimize).parameters.values())[1:]
    return {
        each.name: each.default
        for each in options
        if each.kind in (each.POSITIONAL_OR_KEYWORD, each.KEYWORD_ONLY)
    }


def declare(default: object) -> str:
    if default is inspect.Parameter.empty:
        return "required"
    if isinstance(default, bool):
        return f"flag {str(default).lower()}"
    if isinstance(default, numbers.Integral):
        return f"whole {default}"
    kind = "number" if isinstance(default, numbers.Real) else "text"
    return f"{kind} {' '.join(str(default).split())}"


def convert(text: str, default: object) -> object:
    """Return an option's value in the type of its default, if it has one."""
    if isinstance(default, str):
        return default if default.lower() == text else text
    if text.lower() in ("true", "false", "none"):
        return {"true": True, "false": False, "none": None}[text.lower()]
    if text.isdecimal() and not isinstance(default, float):
        return int(text)
    try:
        number = float(text)
    except ValueError:
        return text
    whole = number.is_integer() and not isinstance(default, float)
    return int(number) if whole else number


def describe(module: ModuleType, defaults: dict[str, object]) -> str:
    lines = ["protocol 2"]
    about = inspect.getdoc(module.minimize) or inspect.getdoc(module)
    if about:
        lines.append(f"description {about.splitlines()[0]}")
    if hasattr(module, "__version__"):
        lines.append(f"version {module.__version__}")
    if not getattr(module, "needs_gradient", True):
        lines.append("values-only")
    if getattr(module, "needs_residuals", False):
        lines.append("needs-residuals")
    takes = getattr(module, "takes", [])
    for kind in [takes] if isinstance(takes, str) else takes:
        lines.append(f"takes {kind}")
    lines += [f"option {k} {declare(v)}" for k, v in defaults.items()]
    return "\n".join(lines)


def run(module: ModuleType, defaults: dict[str, object]) -> None:
    options: dict[str, Any] = {}
    for line in receive()[1].decode("utf-8").splitlines():
        name, text = line.split(" ", 1)
        options[name] = convert(text, defaults[name])
    problem = Problem(*(receive()[1] for _ in range(3)))
    random.seed(problem.seed)
    np.random.seed(problem.seed)
    point = None
    try:
        returned = module.minimize(problem, **options)
        kind, (point, text) = DONE, conclusion(returned, problem.n)
    except Stop:
        kind, text = DONE, ""
    except BaseException as error:
        kind, text = FAILED, explain(error)
    if os.getpid() != PROCESS:
        # This is a child of os.fork, and the run is its parent's.
        print(text, file=sys.stderr, end="\n" if text else "")
        os._exit(kind == FAILED)
    problem._close()
    if point is not None:
        send(POINT, point.tobytes())
    say(kind, text)


def main() -> None:
    faulthandler.enable()
    file = os.environ["LAMBO_SCRIPT"]
    try:
        module = load(file)
        if not callable(getattr(module, "minimize", None)):
            raise TypeError(f"{file} has no function minimize(problem)")
        defaults = defaults_of(module.minimize)
        if hasattr(module, "takes") or hasattr(module, "needs_residuals"):
            # The import must not be timed as part of the first run.
            lambo_sparse.sparse_type()
        say(HELLO, describe(module, defaults))
    except BaseException as error:
        say(FAILED, explain(error))
        return
    while True:
        run(module, defaults)


if __name__ == "__main__":
    main()
