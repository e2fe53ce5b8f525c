"""Notes the state of all that some code can reach, and puts it back later.

Containers, arrays, modules and plain objects are put back in place. An object
with state of another kind, such as an iterator, can only be seen to change.
"""

from __future__ import annotations

import collections
import contextlib
import functools
import hashlib
import io
import operator
import pickle
import sys
import types
import zlib
from typing import Any, Callable, Iterable, Iterator

import numpy as np

from lambo._shared import generators, locations
from lambo._shared.bundle import CACHED
from lambo._shared.definition import Problem

PLAIN = {type(None), bool, int, float, complex, str, bytes, np.float64}
CODE = (type, types.FunctionType, types.ModuleType, CACHED)
# Runs get these from lambo, and not from among the installed packages.
CARRIED = ("lambo", "cloudpickle")
# A copy of a larger array could exhaust the memory, so it gets a checksum.
LARGEST_COPIED_BYTES = 64 << 20

Step = Callable[[], object]


class Snapshot:
    def __init__(
        self,
        value: object,
        modules: Iterable[types.ModuleType],
        earlier: Snapshot | None = None,
    ) -> None:
        """Take a solver or problem, and the user's modules.

        An earlier snapshot that has just been restored lends its copies.
        """
        self.generators: list[Any] = []
        # Whether anything moves on at each use, and cannot be put back.
        self._has_iterators = False
        self._value = value
        self._modules = {module.__name__: module for module in modules}
        self._lent = earlier._copies if earlier else {}
        self._copies: dict[int, tuple[object, Any]] = {}
        self._steps: list[Step] = []
        self._signatures: list[tuple[Step, object]] = []
        # Each object is held, so that no other can take its id.
        self._seen: dict[int, object] = {}
        left = [*self._modules.values(), value]
        while left:
            obj = left.pop()
            if type(obj) not in PLAIN and id(obj) not in self._seen:
                self._seen[id(obj)] = obj
                left += self._visit(obj)
        self._lent = {}

    def restore(self) -> bool:
        """Put the state back, and return whether all of it now is."""
        for step in self._steps:
            step()
        same = all(sign() == before for sign, before in self._signatures)
        return same and not self._has_iterators

    def _visit(self, obj: Any) -> list[Any]:
        """Note an object's own state, and return the objects that it holds."""
        kind = type(obj)
        if generators.is_generator(obj):
            self.generators.append(obj)
            self._steps.append(generators.restorer(obj))
            return []
        if issubclass(kind, CODE):
            return self._code(obj)
        if kind in (types.MethodType, types.BuiltinMethodType):
            return [obj.__self__, getattr(obj, "__func__", None)]
        if kind in (staticmethod, classmethod):
            return [obj.__func__]
        if kind is functools.partial:
            return [obj.func, obj.args, obj.keywords]
        if issubclass(kind, types.CellType):
            return self._attributes(obj, ["cell_contents"])
        if kind in (tuple, frozenset):
            return mutable(obj)
        if issubclass(kind, np.ndarray):
            return self._array(obj)
        if issubclass(kind, dict):
            return self._mapping(obj)
        if issubclass(kind, (list, set, collections.deque, bytearray)):
            return self._collection(obj)
        if kind is Problem and obj is not self._value:
            return []
        return self._instance(obj)

    def _code(self, obj: Any) -> list[Any]:
        if isinstance(obj, types.ModuleType):
            return self._globals(vars(obj), ())
        is_users = self._is_users(obj.__module__)
        if isinstance(obj, type):
            names = [name for name in vars(obj) if not name.startswith("__")]
            own = [*vars(obj).values(), *obj.__bases__]
            return self._attributes(obj, names) + own if is_users else []
        if isinstance(obj, CACHED):
            if is_users and not obj.cache_info().currsize:
                self._steps.append(obj.cache_clear)
            return [obj.__wrapped__] if is_users else []
        own = [obj.__defaults__, obj.__kwdefaults__, vars(obj)]
        is_made = "<locals>" in obj.__qualname__
        return [
            *self._globals(obj.__globals__, names_in(obj.__code__)),
            *(own + [obj.__closure__] if is_users or is_made else []),
        ]

    def _is_users(self, name: Any) -> bool:
        """Code that was sent by value may have no module here."""
        if name in self._modules or name == "__main__":
            return True
        if name not in sys.modules:
            return True
        file = locations.file_of(sys.modules[name])
        is_others = not file or locations.is_installed(file)
        return not is_others and name.partition(".")[0] not in CARRIED

    def _globals(self, space: dict[str, Any], used: Any) -> list[Any]:
        name = space.get("__name__")
        if id(space) in self._seen:
            return []
        if not self._is_users(name):
            self._seen[id(space)] = space
            return list(filter(generators.is_generator, list(space.values())))
        if name in self._modules and vars(self._modules[name]) is space:
            self._seen[id(space)] = space
            self._mapping(space)
            return [value for key, value in space.items() if key[:2] != "__"]
        names = sorted(set(used))
        saved = {key: space[key] for key in names if key in space}

        def restore() -> None:
            for key in space.keys() & set(names) - saved.keys():
                del space[key]
            space.update(saved)

        self._steps.append(restore)
        return list(saved.values())

    def _attributes(self, obj: Any, names: list[str]) -> list[Any]:
        """Note the slots of an object, or the variables of a class."""
        absent = object()

        def read(name: str) -> object:
            if isinstance(obj, type):
                return vars(obj).get(name, absent)
            with contextlib.suppress(AttributeError, ValueError):
                return getattr(obj, name)
            return absent

        saved = {name: read(name) for name in names}

        def restore() -> None:
            added = vars(obj) if isinstance(obj, type) else ()
            for name in {*saved, *(x for x in added if x[:2] != "__")}:
                before = saved.get(name, absent)
                if read(name) is not before and before is absent:
                    delattr(obj, name)
                elif read(name) is not before:
                    setattr(obj, name, before)

        self._steps.append(restore)
        return [each for each in saved.values() if each is not absent]

    def _mapping(self, obj: dict[Any, Any]) -> list[Any]:
        keys, values = list(obj), list(obj.values())

        def restore() -> None:
            if not (holds(obj, keys) and holds(obj.values(), values)):
                for key in obj.keys() - set(keys):
                    del obj[key]
                for key, value in zip(keys, values):
                    obj[key] = value

        self._steps.append(restore)
        return mutable(values)

    def _collection(self, obj: Any) -> list[Any]:
        items = list(obj)

        def restore() -> None:
            if not holds(obj, items):
                obj.clear()
                (obj.update if isinstance(obj, set) else obj.extend)(items)

        self._steps.append(restore)
        return mutable(items)

    def _array(self, array: Any) -> list[Any]:
        if not array.flags.writeable or isinstance(array, np.memmap):
            return []
        if array.nbytes > LARGEST_COPIED_BYTES and not array.dtype.hasobject:
            self._sign(lambda: zlib.crc32(array.ravel("K").view(np.uint8)))
            return []
        pair = self._lent.get(id(array)) or (array, array.copy("K"))
        self._copies[id(array)] = pair

        def restore() -> None:
            if array.flags.writeable and array.shape == pair[1].shape:
                array[...] = pair[1]

        self._steps.append(restore)
        return mutable(list(array.flat)) if array.dtype == object else []

    def _instance(self, obj: Any) -> list[Any]:
        kind: Any = type(obj)
        if self._is_users(kind.__module__) or kind is Problem:
            return self._fields(obj)
        if hasattr(kind, "__next__"):
            self._has_iterators |= not issubclass(kind, io.IOBase)
            return []
        met: list[Any] = []
        # What cannot be pickled, such as a connection, is best left alone.
        if pickled(obj, met) is None:
            return []
        is_plain = kind is types.SimpleNamespace or (
            kind.__reduce__ is object.__reduce__
            and kind.__reduce_ex__ is object.__reduce_ex__
            and hasattr(obj, "__dict__")
        )
        if is_plain:
            return self._fields(obj)
        self._sign(lambda: pickled(obj, []))
        return met

    def _fields(self, obj: object) -> list[Any]:
        slots = [
            name
            for base in type(obj).__mro__
            for name, member in vars(base).items()
            if "__slots__" in vars(base)
            and isinstance(member, types.MemberDescriptorType)
        ]
        held = self._attributes(obj, slots) if slots else []
        if isinstance(obj, tuple):
            held += obj
        return [*held, type(obj), getattr(obj, "__dict__", None)]

    def _sign(self, sign: Step) -> None:
        self._signatures.append((sign, sign()))


def mutable(items: Any) -> list[Any]:
    """Return the items, unless all are numbers or texts, as data often are."""
    return [] if set(map(type, items)) <= PLAIN else list(items)


def holds(now: Any, before: list[Any]) -> bool:
    return len(now) == len(before) and all(map(operator.is_, now, before))


def names_in(code: types.CodeType) -> Iterator[str]:
    yield from code.co_names
    for constant in code.co_consts:
        if isinstance(constant, types.CodeType):
            yield from names_in(constant)


def pickled(obj: object, met: list[Any]) -> bytes | None:
    """Return a digest of its pickle, without the code and generators in it."""
    sha = hashlib.sha256()

    class Pickler(pickle.Pickler):
        def persistent_id(self, each: object) -> int | None:
            if issubclass(type(each), CODE) or generators.is_generator(each):
                met.append(each)
                return id(each)
            return None

    try:
        Pickler(types.SimpleNamespace(write=sha.update), 4).dump(obj)
    except Exception:
        return None
    return sha.digest()
