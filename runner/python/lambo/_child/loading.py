"""Loads a script, or the functions that lambo.benchmark has packed."""

from __future__ import annotations

import functools
import importlib.util
import json
import linecache
import os
import pickle
import sys
import types
import zipfile
from typing import Any, Union

from lambo._child import inputs
from lambo._child.errors import FILES
from lambo._shared import bundle, numerics
from lambo._shared.definition import Problem


def is_packed(file: str) -> bool:
    return file.endswith((bundle.SOLVER, bundle.PROBLEMS))


def load(file: str) -> Source:
    sys.path.insert(0, FILES[:-1])
    return Bundle(file) if is_packed(file) else Script(file)


class Script:
    """A module, by its path from the working folder."""

    def __init__(self, file: str) -> None:
        self.file = file
        if os.getcwd() not in sys.path:
            sys.path.insert(0, os.getcwd())
        name = os.path.splitext(file)[0].replace("/__init__", "")
        if "/" in file:
            self.module = importlib.import_module(name.replace("/", "."))
        else:
            self.module = execute(name, os.path.abspath(file))

    def describe(self) -> list[str]:
        return []

    def solver(self, name: str) -> Any:
        """Return a function. Its name comes from lambo in lower case."""
        members = vars(self.module)
        alike = [key for key in members if key.lower() == name]
        found = members.get(name if len(alike) != 1 else alike[0])
        if not callable(found):
            raise TypeError(f"{self.file} has no function {name}")
        return found

    def problems(self) -> list[tuple[Problem, str]]:
        """Return the problems in the module's variables, with no digests."""
        found: dict[int, Problem] = {}
        for value in vars(self.module).values():
            held = value.values() if isinstance(value, dict) else value
            several = isinstance(value, (dict, list, tuple, set))
            for each in held if several else [value]:
                if isinstance(each, Problem):
                    found[id(each)] = each
        # A set has no order, and every process must number them alike.
        ordered = sorted(found.values(), key=lambda each: each.name)
        return [(each, "") for each in ordered]


def execute(name: str, path: str) -> types.ModuleType:
    """Load a file, even if a module of its name has been imported."""
    spec = importlib.util.spec_from_file_location(name, path)
    if spec is None or spec.loader is None:
        raise ImportError(f"cannot load {path}")
    module = importlib.util.module_from_spec(spec)
    sys.modules.setdefault(name, module)
    spec.loader.exec_module(module)
    return module


class Bundle:
    """Pickled functions, with the modules that they need."""

    module = None

    def __init__(self, file: str) -> None:
        with zipfile.ZipFile(file) as archive:
            about = json.loads(archive.read(bundle.ABOUT))
            archive.extractall(FILES)
            pickled = archive.read(bundle.VALUE)
            state = archive.read(bundle.STATE)
        if about["python"] != bundle.PYTHON:
            raise RuntimeError(
                f"the function is from Python {about['python']}, and"
                f" {sys.executable} is {bundle.PYTHON}; set LAMBO_PYTHON on"
                " the executors"
            )
        self._digests: list[str] = about["digests"]
        self._home: str = about["home"]
        self._title: str = about["title"]
        bundle.carried.update(about["modules"])
        inputs.caches.update(about["caches"])
        inputs.settings = about["settings"]
        sys.path[1:1] = about["path"]
        if os.path.isdir(about["folder"]):
            os.chdir(about["folder"])
            inputs.working_folder = os.getcwd()
        for name, lines in about["cells"].items():
            linecache.cache[name] = (0, None, lines, name)
        for package in numerics.PACKAGES - {"warnings"}:
            # The caller has imported its modules before it set its filters.
            numerics.apply(inputs.settings, package)
        sys.meta_path.insert(1, numerics.AtImport(inputs.settings))
        for variable in pickle.loads(state):
            restore(*variable)
        let_pools_pickle_by_value()
        self._value = pickle.loads(pickled)

    def describe(self) -> list[str]:
        code = [f"code {self._digests[0]}"] if len(self._digests) == 1 else []
        return [f"home {self._home}", f"title {self._title}", *code]

    def solver(self, name: str) -> Any:
        return self._value

    def problems(self) -> list[tuple[Problem, str]]:
        return list(zip(self._value, self._digests))


Source = Union[Script, Bundle]


def restore(module: str, path: list[str], pickled: bytes) -> None:
    """Give a module's variable the value that it has in the caller."""
    owner = functools.reduce(
        getattr, path[:-1], importlib.import_module(module)
    )
    try:
        # An equal value stays, since other objects may hold on to it.
        if bundle.dumps(getattr(owner, path[-1])) == pickled:
            return
    except (AttributeError, TypeError, pickle.PicklingError):
        pass
    setattr(owner, path[-1], pickle.loads(pickled))


def let_pools_pickle_by_value() -> None:
    """A pool's workers could not import a function from a notebook."""
    from multiprocessing.reduction import ForkingPickler

    def by_value(pickler: object, obj: object) -> Any:
        is_code = isinstance(obj, (type, types.FunctionType))
        if is_code and not bundle.is_importable(obj):
            return pickle.loads, (bundle.dumps(obj),)
        return NotImplemented

    setattr(ForkingPickler, "reducer_override", by_value)
