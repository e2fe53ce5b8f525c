"""Tells a file that was edited from a value that this process has set.

Both make a module differ from its file. Python keeps no record of what it
imported, so this remembers each module as lambo first saw it.
"""

from __future__ import annotations

import contextlib
import functools
import hashlib
import importlib.machinery
import os
import sys
import types
import warnings
from pathlib import Path
from typing import Hashable, Iterable

from lambo._packing import imports
from lambo._packing.fingerprint import nested
from lambo._shared.locations import is_installed

# Digests by module, with its spec. A reload makes a new spec.
_first_seen: dict[str, tuple[object, dict[Hashable, bytes]]] = {}


def has_changed(module: str, part: Hashable, digest: bytes) -> bool:
    """Whether a module's file or variable differs from when first seen."""
    spec = sys.modules[module].__spec__
    if module not in _first_seen or _first_seen[module][0] is not spec:
        _first_seen[module] = spec, {}
    return _first_seen[module][1].setdefault(part, digest) != digest


def digests(files: Iterable[Path]) -> dict[Path, bytes]:
    return {each: hashlib.sha256(each.read_bytes()).digest() for each in files}


def edited_files(name: str, data: dict[Path, bytes]) -> list[Path]:
    """Return which of a module's source and data changed since its import."""
    module = sys.modules.get(name)
    file = getattr(module, "__file__", None)
    if module is None or not file or not os.path.isfile(file):
        return []
    now = {**digests([Path(file)]), **data}
    edited = [each for each in now if has_changed(name, each, now[each])]
    own = [
        each
        for each in vars(module).values()
        if isinstance(each, types.FunctionType) and each.__module__ == name
    ]
    if has_older_bytecode(module, file) or any(map(is_outdated, own)):
        edited.append(Path(file))
    return edited


def has_older_bytecode(module: types.ModuleType, file: str) -> bool:
    """An import brings the cached bytecode up to date, if it may write."""
    cached = getattr(module.__spec__, "cached", None)
    if not (cached and has_standard_loader(vars(module))):
        return False
    if sys.dont_write_bytecode:
        return False
    with contextlib.suppress(OSError):
        return os.stat(cached).st_mtime_ns < os.stat(file).st_mtime_ns
    return False


def has_standard_loader(namespace: dict[str, object]) -> bool:
    """Other loaders, such as pytest's, rewrite what they load."""
    loader = namespace.get("__loader__")
    return type(loader) is importlib.machinery.SourceFileLoader


def is_outdated(function: types.FunctionType) -> bool:
    """Whether a function's own file now has other code under its name."""
    code, namespace = function.__code__, function.__globals__
    file = code.co_filename
    if namespace.get("__file__") != file or not os.path.isfile(file):
        return False
    if not has_standard_loader(namespace):
        return False
    now = compiled(Path(file).read_bytes())
    return code not in now and any(c.co_name == code.co_name for c in now)


def holders() -> dict[int, tuple[str, str]]:
    """Return a module of the user's and a variable, by the id of its value."""
    found = {}
    for name, module in list(sys.modules.items()):
        # A subclass may be a module that loads itself when it is touched.
        members = vars(module) if type(module) in [types.ModuleType] else {}
        file, own = members.get("__file__"), members.get("__name__") == name
        if own and file and name.split(".")[0] not in imports.PROVIDED:
            if not is_installed(file):
                found.update({id(v): (name, k) for k, v in members.items()})
    return found


@functools.lru_cache(maxsize=1024)
def compiled(source: bytes) -> list[types.CodeType]:
    """Return the code of all functions and classes in a file."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            code = compile(source, "", "exec", dont_inherit=True)
    except (SyntaxError, ValueError):
        return []
    return list(nested(code))[1:]
