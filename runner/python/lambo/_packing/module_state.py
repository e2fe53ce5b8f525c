"""What the user's modules hold in this process, beside what their files say.

A run imports each module afresh from its file. It would miss an assignment
such as `mylib.STEP = 0.5`, so such variables are sent along.
"""

from __future__ import annotations

import ast
import collections
import contextlib
import enum
import functools
import os
import sys
import types
from pathlib import Path
from typing import Any, Iterator, NamedTuple

from lambo._packing import imports
from lambo._packing.edits import compiled
from lambo._shared import bundle, locations

SOLVER_SETTINGS = {"takes", "needs_gradient", "needs_residuals", "needs_box"}
DEFAULTS = ("__defaults__", "__kwdefaults__")
SIMPLE = (bool, int, float, str, type(None))
# These packages are not configured through constants, and are slow to read.
WITHOUT_CONSTANTS = {"numpy", "scipy", "pandas", *imports.PROVIDED}


class Variable(NamedTuple):
    module: str
    # Its name, after that of its class or function if it has one.
    path: tuple[str, ...]
    value: object
    agrees_with_file: bool
    # The constant that the file gives it, as text, if there is one.
    literal: str


def variables(
    sources: dict[str, Path], names: frozenset[str]
) -> Iterator[Variable]:
    """Yield the variables of some modules that functions may read.

    The names are those that are used by functions in no file.
    """
    texts = {name: file.read_bytes() for name, file in sources.items()}
    used = names.union(
        SOLVER_SETTINGS,
        DEFAULTS,
        *(code.co_names for text in texts.values() for code in compiled(text)),
    )
    for name in sorted(texts.keys() & sys.modules.keys()):
        written = dict(constants(imports.parse(texts[name]).body, ()))
        # A run has the files elsewhere, and works such paths out itself.
        root = str(sources[name].parents[name.count(".")])
        for path, value in members(sys.modules[name]):
            is_own_path = isinstance(value, (str, os.PathLike)) and (
                b"__file__" in texts[name]
                and str(value).startswith((root, os.path.realpath(root)))
            )
            if path[-1] in used and not is_own_path:
                same = path in written and agrees(value, written[path])
                is_literal = path in written and not isinstance(
                    written[path], ast.alias
                )
                literal = repr(written[path]) if is_literal else ""
                yield Variable(name, path, value, same, literal)


def changed_constants(met: frozenset[str]) -> Iterator[Variable]:
    """Yield the public numbers, texts and flags set in installed packages.

    It looks in the modules that were met, and in those of their packages
    that they hold or take names from.
    """
    names = set(met)
    for name in met & sys.modules.keys():
        for value in list(vars(sys.modules[name]).values()):
            if type(value) in (types.ModuleType, types.FunctionType):
                home = getattr(value, "__dict__", {}).get("__name__")
                names.add(str(home or value.__module__))
    tops = {name.partition(".")[0] for name in met} - WITHOUT_CONSTANTS
    for name in sorted(names & sys.modules.keys()):
        space = vars(sys.modules[name])
        file = str(space.get("__file__"))
        is_installed = locations.in_packages(file) and file.endswith(".py")
        if is_installed and name.partition(".")[0] in tops:
            for key, written in public_constants(file).items():
                value = space.get(key, written)
                if type(value) in SIMPLE and not agrees(value, written):
                    yield Variable(name, (key,), value, False, repr(written))


@functools.lru_cache(maxsize=None)
def public_constants(file: str) -> dict[str, object]:
    """Return the public constants that a file assigns only once."""
    tree = imports.parse(Path(file).read_bytes())
    stores = collections.Counter(
        node.id
        for node in ast.walk(tree)
        if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)
    )
    return {
        path[0]: value
        for path, value in constants(tree.body, ())
        if len(path) == 1 and type(value) in SIMPLE
        and not path[0].startswith("_") and stores[path[0]] == 1
    }


def members(module: types.ModuleType) -> Iterator[tuple[tuple[str, ...], Any]]:
    """Yield the variables of a module, and of its functions and classes."""
    for name, value in sorted(vars(module).items()):
        if name.startswith("__") or isinstance(value, types.ModuleType):
            continue
        if not is_defined_as(value, module, name):
            yield (name,), value
        elif not isinstance(value, enum.EnumMeta):
            if isinstance(value, types.FunctionType):
                for key in DEFAULTS:
                    if getattr(value, key):
                        yield (name, key), getattr(value, key)
            for key, held in sorted(getattr(value, "__dict__", {}).items()):
                is_method = hasattr(type(held), "__get__") and (
                    not isinstance(held, types.FunctionType)
                    or bundle.is_importable(held)
                )
                is_cache = key == "cache_parameters"
                if not (key.startswith("__") or is_method or is_cache):
                    yield (name, key), held


def is_defined_as(value: Any, module: types.ModuleType, name: str) -> bool:
    return (
        callable(value)
        and getattr(value, "__module__", None) == module.__name__
        and getattr(value, "__qualname__", None) == name
    )


def constants(
    body: list[ast.stmt], owner: tuple[str, ...]
) -> Iterator[tuple[tuple[str, ...], object]]:
    """Yield the names that a file gives a literal, or takes by an import."""
    for node in body:
        if isinstance(node, ast.ClassDef) and not owner:
            yield from constants(node.body, (node.name,))
        elif isinstance(node, ast.FunctionDef) and not owner:
            given = node.args
            keywords = zip(given.kwonlyargs, given.kw_defaults)
            with contextlib.suppress(ValueError, TypeError):
                positional = tuple(map(ast.literal_eval, given.defaults))
                yield (node.name, "__defaults__"), positional
                yield (node.name, "__kwdefaults__"), {
                    key.arg: ast.literal_eval(v) for key, v in keywords if v
                }
        elif isinstance(node, ast.ImportFrom):
            for alias in node.names:
                yield (*owner, alias.asname or alias.name), alias
        elif isinstance(node, ast.AnnAssign) and node.value:
            yield from literals(node.target, node.value, owner)
        elif isinstance(node, ast.Assign):
            for target in node.targets:
                yield from literals(target, node.value, owner)


def literals(
    target: ast.expr, value: ast.expr, owner: tuple[str, ...]
) -> Iterator[tuple[tuple[str, ...], object]]:
    if isinstance(target, ast.Tuple) and isinstance(value, ast.Tuple):
        for each, part in zip(target.elts, value.elts):
            yield from literals(each, part, owner)
    elif isinstance(target, ast.Name):
        with contextlib.suppress(ValueError, TypeError):
            yield (*owner, target.id), ast.literal_eval(value)


def agrees(value: Any, written: object) -> bool:
    if isinstance(written, ast.alias):
        name = getattr(value, "__name__", None)
        return callable(value) and name == written.name
    return type(value) is type(written) and repr(value) == repr(written)
