"""The zip file in which functions travel from the caller to their runs.

Beside the three entries named here, it holds the user's modules.
"""

from __future__ import annotations

import functools
import importlib
import io
import random
import sys
import types
from typing import Any

import numpy as np

# How the file's name ends.
SOLVER, PROBLEMS = ".lambo-solver", ".lambo-problems"
ABOUT, VALUE, STATE = "_about.json", "_value.pickle", "_state.pickle"
# Bytecode changes between these versions.
PYTHON = "{}.{}".format(*sys.version_info)
CACHED = type(functools.lru_cache()(len))
# In a run's process, the user's modules that came with the file.
carried: set[str] = set()


def is_importable(obj: Any) -> bool:
    """Whether another process can find a function or class by its name."""
    module = getattr(obj, "__module__", None) or "__main__"
    found: object = None if module == "__main__" else sys.modules.get(module)
    for name in getattr(obj, "__qualname__", "").split("."):
        found = getattr(found, name, None)
    return found is obj


def cached(function: Any, parameters: dict[str, Any]) -> Any:
    return functools.lru_cache(**parameters)(function)


def global_generator(module: Any) -> Any:
    """Return the one behind the functions of random or numpy.random."""
    return module.random.__self__


def reduce_specially(obj: Any) -> Any:
    """Return how to pickle what cloudpickle would get wrong, or else None."""
    is_method = isinstance(obj, (types.MethodType, types.BuiltinMethodType))
    # A copy of a global generator would escape each run's seed.
    for module in (random, np.random):
        if obj is global_generator(module):
            return global_generator, (module,)
        if is_method and obj.__self__ is global_generator(module):
            return getattr, (module, obj.__name__)
    # cloudpickle would look for a cached function in the wrong __main__.
    if isinstance(obj, CACHED) and not is_importable(obj):
        parameters = getattr(obj, "cache_parameters")()
        return cached, (obj.__wrapped__, parameters)
    return None


def has_module_globals(obj: object) -> bool:
    """Whether a function's globals are those of a module that is loaded."""
    if not isinstance(obj, types.FunctionType):
        return False
    module = sys.modules.get(obj.__globals__.get("__name__", ""))
    return getattr(module, "__dict__", None) is obj.__globals__


def make_in_module(make: Any, code: Any, copy: Any, *rest: Any) -> Any:
    """Make a closure or lambda that shares the globals of its module.

    With cloudpickle's copy, it would not see what the module's other
    functions assign. A module that no run imports has no such functions.
    """
    name = copy["__name__"]
    own = vars(importlib.import_module(name)) if name in carried else copy
    return make(code, own, *rest)


def fill_in_module(fill: Any, function: Any, state: Any) -> None:
    """Finish that function, and leave its module's variables as they are."""
    sent = state[1]["__globals__"]
    for name in sent.keys() & function.__globals__.keys():
        del sent[name]
    fill(function, state)


def dumps(value: object) -> bytes:
    # A plain script runs without cloudpickle.
    import cloudpickle

    class Pickler(cloudpickle.Pickler):  # type: ignore[misc]
        def reducer_override(self, obj: object) -> Any:
            reduced = reduce_specially(obj) or super().reducer_override(obj)
            if reduced is NotImplemented or not has_module_globals(obj):
                return reduced
            make, arguments, *state, fill = reduced
            finish = functools.partial(fill_in_module, fill)
            return make_in_module, (make, *arguments), *state, finish

    stream = io.BytesIO()
    Pickler(stream).dump(value)
    return stream.getvalue()
