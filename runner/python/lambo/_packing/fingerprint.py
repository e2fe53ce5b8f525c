"""A digest of a function and of all that it uses, the same in any process.

A pickle would not do. Its bytes change with the name of a notebook's cell,
the order of a set, and which equal strings happen to be one object.
"""

from __future__ import annotations

import dis
import functools
import hashlib
import os
import re
import sys
import types
from typing import Any, Iterable, Iterator, NamedTuple

import cloudpickle
import numpy as np

from lambo._packing import imports
from lambo._shared import bundle, generators
from lambo._shared.definition import Problem

PLAIN = (type(None), bool, int, float, complex, str, bytes, type(Ellipsis))
# These attributes say where a class was written, or are caches.
NOT_CONTENT = {
    "__dict__", "__weakref__", "__module__", "__firstlineno__",
    "__slotnames__", "__annotations__", "__annotations_cache__",
    "__annotate_func__", "__doc__", "_abc_impl",
}
CODE_PARTS = (
    "co_code", "co_consts", "co_names", "co_varnames", "co_freevars",
    "co_cellvars", "co_argcount", "co_posonlyargcount", "co_kwonlyargcount",
    "co_exceptiontable",
)
GLOBAL_USES = ("LOAD_GLOBAL", "STORE_GLOBAL", "DELETE_GLOBAL")
PICKLE_PROTOCOL = 4
# The digest of a longer text is worth keeping.
SHORT_TEXT = 1000
CACHE_NAME = re.compile(r"(^|_)(cached?|memo)(_|$)")
# A manifest holds a digest of each of so many entries of a cache.
CACHE_ENTRIES = 20


def nested(code: types.CodeType) -> Iterator[types.CodeType]:
    """Yield some code, and that of the functions within it."""
    yield code
    for constant in code.co_consts:
        if isinstance(constant, types.CodeType):
            yield from nested(constant)


class Known(NamedTuple):
    # The object is held, so that no other can take its id.
    obj: object
    digest: bytes
    # What was met within it, each with its kind.
    met: tuple[tuple[str, Any], ...] = ()


class Fingerprint:
    """It follows what cloudpickle sends, and notes what that leaves out."""

    def __init__(self, shared: dict[int, Known]) -> None:
        """Take what other fingerprints know, such as a large shared array."""
        self._shared = shared
        # Within a cycle, a digest depends on where the cycle was entered.
        self._in_cycles: dict[int, Known] = {}
        self._cycles_met = 0
        self._met: list[tuple[str, Any]] = []

    @property
    def modules(self) -> frozenset[str]:
        """The modules that the receiver will import."""
        return frozenset(x for kind, x in self._met if kind == "module")

    @property
    def functions(self) -> list[types.FunctionType]:
        """The functions that are sent as code."""
        return [x for kind, x in self._met if kind == "function"]

    @property
    def names(self) -> frozenset[str]:
        """The names that those functions use."""
        return frozenset(x for kind, x in self._met if kind == "name")

    @property
    def caches(self) -> dict[str, bytes]:
        """A digest of what each filled cache holds, which of leaves out."""
        held: dict[str, bytes] = {}
        for name, digest in sorted({x for k, x in self._met if k == "cache"}):
            held[name] = held.get(name, b"") + digest
        return held

    def of(self, obj: Any) -> bytes:
        is_long = type(obj) in (str, bytes) and len(obj) > SHORT_TEXT
        if type(obj) in PLAIN and not is_long:
            return of_plain(obj)
        if id(obj) in self._shared:
            self._met += self._shared[id(obj)].met
            return self._shared[id(obj)].digest
        if id(obj) in self._in_cycles:
            self._cycles_met += 1
            return self._in_cycles[id(obj)].digest
        cycles, first = self._cycles_met, len(self._met)
        digest = of_plain(obj) if is_long else self._of_parts(obj)
        if cycles == self._cycles_met:
            met = tuple(dict.fromkeys(self._met[first:]))
            self._met[first:] = met
            self._shared[id(obj)] = Known(obj, digest, met)
            self._in_cycles.pop(id(obj), None)
        else:
            self._in_cycles[id(obj)] = Known(obj, digest)
        return digest

    def _of_parts(self, obj: object) -> bytes:
        # An object that holds itself finds this in its own place.
        name = f"{type(obj).__name__} {getattr(obj, '__qualname__', '')}"
        self._in_cycles[id(obj)] = Known(obj, of_plain(name))
        sha = hashlib.sha256(type(obj).__name__.encode())
        for part in self._parts(obj):
            sha.update(self.of(part))
        return sha.digest()

    def _meet(self, kind: str, *items: object) -> None:
        self._met += [(kind, item) for item in items]

    def _parts(self, obj: Any) -> Iterable[object]:
        if type(obj) in (list, tuple):
            return list(obj)
        if type(obj) in (dict, types.MappingProxyType):
            return list(obj.items())
        if type(obj) in (set, frozenset):
            return sorted(map(self.of, obj))
        if type(obj) is np.ndarray and not obj.dtype.hasobject:
            data = hashlib.sha256(obj.tobytes()).digest()
            return str(obj.dtype), obj.shape, data
        if is_sparse_matrix(obj):
            return sparse_entries(obj)
        if generators.is_generator(obj) and not bundle.reduce_specially(obj):
            # Each run seeds it, so how far it has drawn does not matter.
            bits = getattr(obj, "bit_generator", obj)
            return type(bits).__name__, *generators.typed_seed(obj)
        if isinstance(obj, types.CodeType):
            return [getattr(obj, part, None) for part in CODE_PARTS]
        if isinstance(obj, types.ModuleType):
            return self._module(obj)
        if isinstance(obj, (type, types.FunctionType)):
            return self._definition(obj)
        return self._reduced(obj)

    def _module(self, module: types.ModuleType) -> Iterable[object]:
        if sys.modules.get(module.__name__) is module:
            self._meet("module", module.__name__)
            return [module.__name__]
        return sorted(x for x in vars(module).items() if x[0][:2] != "__")

    def _definition(self, obj: Any) -> Iterable[object]:
        is_built_in = isinstance(obj, type) and obj.__module__ == "builtins"
        if is_built_in or bundle.is_importable(obj):
            self._meet("module", obj.__module__)
            return obj.__module__, obj.__qualname__
        if isinstance(obj, type):
            own = [x for x in vars(obj).items() if x[0] not in NOT_CONTENT]
            return obj.__name__, type(obj), obj.__bases__, sorted(own)
        self._meet("function", obj)
        used = sorted(self._globals_of(obj) & obj.__globals__.keys())
        return (
            obj.__code__,
            obj.__defaults__,
            obj.__kwdefaults__,
            sorted(vars(obj).items()),
            [contents(cell) for cell in obj.__closure__ or ()],
            [(name, obj.__globals__[name]) for name in used],
        )

    def _globals_of(self, function: types.FunctionType) -> set[str]:
        """Return the global names that it uses, and note what it imports."""
        found = set()
        package = function.__globals__.get("__package__") or ""
        for code in nested(function.__code__):
            self._meet("name", *code.co_names)
            if imports.DYNAMIC.intersection(code.co_names):
                texts = [c for c in code.co_consts if type(c) is str]
                self._meet("module", *texts)
            steps = [
                step
                for step in dis.get_instructions(code)
                if step.opname != "EXTENDED_ARG"
            ]
            for i, step in enumerate(steps):
                if step.opname in GLOBAL_USES:
                    found.add(step.argval)
                elif step.opname == "IMPORT_NAME":
                    dots, names = steps[i - 2].argval, steps[i - 1].argval
                    base = imports.absolute(step.argval, dots, package)
                    inner = [f"{base}.{name}" for name in names or ()]
                    self._meet("module", base, *inner)
        return found

    def _reduced(self, obj: Any) -> Iterable[object]:
        """Return what pickle would build the object from."""
        reducer = cloudpickle.Pickler.dispatch_table.get(type(obj))
        reduced = bundle.reduce_specially(obj) or (
            reducer(obj) if reducer else obj.__reduce_ex__(PICKLE_PROTOCOL)
        )
        if isinstance(reduced, str):
            module = getattr(obj, "__module__", None) or ""
            self._meet("module", module)
            return module, reduced
        parts = [list(x) if isinstance(x, Iterator) else x for x in reduced]
        if len(parts) > 2 and type(parts[2]) is dict:
            state = list(parts[2].items())
            if isinstance(obj, Problem):
                # Its best value changes the scores, and no run.
                state = [item for item in state if item[0] != "f_best"]
            parts[2] = {k: v for k, v in state if not is_cache(obj, k, v)}
            for name, value in state:
                if name not in parts[2]:
                    self._meet_cache(f"{type(obj).__name__}.{name}", value)
            parts[2] = parts[2] or None
        return parts

    def _meet_cache(self, name: str, value: object) -> None:
        """Note a cache's named entries, such as data read from a file."""
        entries = {name: value}
        if isinstance(value, dict):
            keys = sorted(key for key in value if isinstance(key, str))
            entries = {f"{name}[{k}]": value[k] for k in keys[:CACHE_ENTRIES]}
        for place, entry in entries.items():
            if entry is not None:
                self._meet("cache", (place, self.of(entry)))


def of_plain(obj: object) -> bytes:
    text = hex(obj) if type(obj) is int else repr(obj)
    return hashlib.sha256(text.encode()).digest()


def is_cache(owner: object, name: object, value: object) -> bool:
    """Whether an attribute only holds what its object can work out again."""
    if not isinstance(name, str):
        return False
    if isinstance(getattr(type(owner), name, None), functools.cached_property):
        return True
    # Such as cache_size or _cache_folder.
    is_setting = isinstance(value, (int, float, str, os.PathLike))
    is_private = name.startswith("_") and not is_setting
    return bool(CACHE_NAME.search(name)) and (
        is_private or isinstance(value, dict)
    )


def is_sparse_matrix(obj: Any) -> bool:
    is_scipys = str(type(obj).__module__).startswith("scipy.sparse.")
    return is_scipys and hasattr(obj, "tocsr") and obj.ndim == 2


def sparse_entries(matrix: Any) -> Iterable[object]:
    """Return the entries in order, since looking at a matrix may sort it."""
    rows = matrix.tocsr(copy=True)
    rows.sum_duplicates()
    places = [each.astype(np.int64) for each in (rows.indptr, rows.indices)]
    return [rows.shape, rows.data, *places]


def contents(cell: Any) -> object:
    try:
        return [cell.cell_contents]
    except ValueError:
        return []
