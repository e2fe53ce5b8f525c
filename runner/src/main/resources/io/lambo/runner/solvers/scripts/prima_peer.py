"""Powell's methods, from the C library of PRIMA 0.7."""

from __future__ import annotations

import ctypes
import ctypes.util
import glob
import os
import sys
from typing import TYPE_CHECKING, Any

import numpy as np
import scipy.optimize

from lambo._shared.constraints import Constraints, dense, has_bounds

if TYPE_CHECKING:
    from lambo._shared.oracle import Oracle, Vector

DOUBLES = ctypes.POINTER(ctypes.c_double)
OBJECTIVE = ctypes.CFUNCTYPE(None, DOUBLES, DOUBLES, ctypes.c_void_p)
WITH_CONSTRAINTS = ctypes.CFUNCTYPE(
    None, DOUBLES, DOUBLES, DOUBLES, ctypes.c_void_p
)

# PRIMA doubles this for its limit on steps, which must fit in 32 bits.
MANY = 10**9
LAST_RADIUS = 1e-15

# An exception cannot pass through Fortran, so a value below this target is
# the way to make PRIMA return.
TARGET = -1e299


def load() -> ctypes.CDLL:
    """Return the library of this Python's environment, or the system's."""
    own = sorted(glob.glob(os.path.join(sys.prefix, "lib", "libprimac.*")))
    path = own[0] if own else ctypes.util.find_library("primac")
    found = ctypes.CDLL(path) if path else None
    # Later versions have another interface.
    if found is None or not hasattr(found, "prima_newuoa"):
        raise ModuleNotFoundError(name="prima")
    found.prima_get_rc_string.restype = ctypes.c_char_p
    return found


def version() -> str:
    """Return what conda has recorded, since the library does not say."""
    pattern = os.path.join(sys.prefix, "conda-meta", "prima-[0-9]*.json")
    names = [os.path.basename(path) for path in glob.glob(pattern)]
    return names[0].split("-")[1] if names else "0.7"


LIBRARY = load()
__version__ = f"PRIMA {version()}"


def pointer(vector: Vector) -> object:
    return vector.ctypes.data_as(DOUBLES)


def projected_start(problem: Oracle, rows: Constraints) -> Vector:
    """Return the feasible point nearest to the start.

    PRIMA's own interfaces start there if all constraints are linear. LINCOA
    would otherwise widen the constraints until they hold at the start.
    """
    x0 = problem.x0
    aub, bub = rows.inequalities().as_linear()
    aeq, beq = rows.equalities().as_linear()
    aub, aeq = dense(aub), dense(aeq)
    if (aub @ x0 <= bub).all() and (aeq @ x0 == beq).all():
        return x0
    if not len(bub) and not has_bounds(problem):
        return np.array(x0 + np.linalg.lstsq(aeq, beq - aeq @ x0, None)[0])
    sides = [(aeq, beq, beq), (aub, -np.inf, bub)]
    nearest = scipy.optimize.minimize(
        lambda x: (x - x0) @ (x - x0) / 2,
        x0,
        jac=lambda x: x - x0,
        method="SLSQP",
        bounds=scipy.optimize.Bounds(problem.lower, problem.upper),
        constraints=[
            scipy.optimize.LinearConstraint(*each)
            for each in sides
            if len(each[0])
        ],
    )
    return np.array(np.clip(nearest.x, problem.lower, problem.upper))


def linear_arguments(
    problem: Oracle, rows: Constraints, units: Vector
) -> list[object]:
    """Return the size, matrix and right side of each kind of linear row."""
    arguments: list[object] = []
    linear = problem.linear
    for kind in rows.inequalities(linear), rows.equalities(linear):
        matrix, right = kind.as_linear()
        matrix = np.ascontiguousarray(dense(matrix) * units)
        arguments += [len(right), pointer(matrix), pointer(right)]
    return arguments


def minimize(
    problem: Oracle, method: str, radius: float = 1.0, scale: bool = False
) -> str:
    """Run PRIMA, which has no callback and so reports no iterations."""
    n = problem.n
    units = np.abs(problem.x0) if scale else np.ones(n)
    units[units == 0] = 1
    lower, upper = problem.lower, problem.upper
    rows = Constraints(problem)
    curved = rows.inequalities(~problem.linear, split=True)
    raised: list[BaseException] = []

    def evaluate(point: Any, out: Any, constraints: Any = None) -> None:
        out[0] = 10 * TARGET
        values = np.zeros(len(curved))
        try:
            if not raised:
                x = np.ctypeslib.as_array(point, (n,)) * units
                if method == "bobyqa" and scale:
                    x = np.clip(x, lower, upper)
                f = problem.value(x)
                values = curved.values(x) if len(curved) else values
                out[0] = f
        except BaseException as error:
            raised.append(error)
            if method in ("lincoa", "cobyla"):
                # These two methods take the target only at a feasible point.
                out[0] = np.nan
        for i, value in enumerate(values):
            constraints[i] = value

    is_linear = problem.m and problem.linear.all()
    x0 = projected_start(problem, rows) if is_linear else problem.x0
    start = x0 / units
    first: list[object] = [OBJECTIVE(lambda x, f, _: evaluate(x, f))]
    limits: list[object] = [pointer(lower / units), pointer(upper / units)]
    if method in ("lincoa", "cobyla"):
        limits[:0] = linear_arguments(problem, rows, units)
        if method == "cobyla":
            call = WITH_CONSTRAINTS(lambda x, f, c, _: evaluate(x, f, c))
            first = [len(curved), call]
            limits[:0] = [pointer(np.zeros(len(curved)))]
        limits[:0] = [ctypes.byref(ctypes.c_double())]
    narrowest = float(np.min((upper - lower) / units))
    if method == "bobyqa" and radius > narrowest / 2:
        # PRIMA would make the same change, and print a warning.
        radius = narrowest / 4
    code = getattr(LIBRARY, f"prima_{method}")(
        *first,
        None,
        n,
        pointer(start),
        ctypes.byref(ctypes.c_double()),
        *([] if method in ("newuoa", "uobyqa") else limits),
        ctypes.byref(ctypes.c_int()),
        ctypes.c_double(radius),
        ctypes.c_double(min(radius, LAST_RADIUS)),
        ctypes.c_double(TARGET),
        MANY,
        *([] if method in ("uobyqa", "cobyla") else [2 * n + 1]),
        0,
    )
    if raised:
        raise raised[0]
    return f"PRIMA stopped: {LIBRARY.prima_get_rc_string(code).decode()}"
