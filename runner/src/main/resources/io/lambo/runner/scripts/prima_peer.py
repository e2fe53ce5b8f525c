"""Powell's methods, from the C library of PRIMA 0.7."""

from __future__ import annotations

import ctypes
import ctypes.util
import glob
import math
import os
import sys
from typing import TYPE_CHECKING, Any

import numpy as np

if TYPE_CHECKING:
    from lambo_client import Problem, Vector

DOUBLES = ctypes.POINTER(ctypes.c_double)
OBJECTIVE = ctypes.CFUNCTYPE(None, DOUBLES, DOUBLES, ctypes.c_void_p)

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


def minimize(
    problem: Problem, method: str, radius: float = 1.0, scale: bool = False
) -> str:
    """Run it. PRIMA has no callback, so no iterations are reported."""
    n = problem.n
    units = np.abs(problem.x0) if scale else np.ones(n)
    units[units == 0] = 1
    raised: list[BaseException] = []

    def objective(point: Any, out: Any, unused: object) -> None:
        out[0] = 10 * TARGET
        try:
            if not raised:
                x = np.ctypeslib.as_array(point, (n,)) * units
                out[0] = problem.value(x)
        except BaseException as error:
            raised.append(error)

    start = problem.x0 / units
    lower, upper = np.full(n, -math.inf), np.full(n, math.inf)
    code = getattr(LIBRARY, f"prima_{method}")(
        OBJECTIVE(objective),
        None,
        n,
        pointer(start),
        ctypes.byref(ctypes.c_double()),
        *([pointer(lower), pointer(upper)] if method == "bobyqa" else []),
        ctypes.byref(ctypes.c_int()),
        ctypes.c_double(radius),
        ctypes.c_double(min(radius, LAST_RADIUS)),
        ctypes.c_double(TARGET),
        MANY,
        *([] if method == "uobyqa" else [2 * n + 1]),
        0,
    )
    if raised:
        raise raised[0]
    return f"PRIMA stopped: {LIBRARY.prima_get_rc_string(code).decode()}"
