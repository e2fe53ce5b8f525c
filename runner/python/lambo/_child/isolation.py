"""Starts every run from the state that the user's code had when it loaded."""

from __future__ import annotations

import os
import sys
import types
from typing import Any, Callable

from lambo._child import callers, inputs
from lambo._child.loading import Source, load
from lambo._shared import generators, locations, numerics
from lambo._shared.snapshot import CARRIED, Snapshot


class Isolation:
    _snapshot: Snapshot | None
    _chosen: object

    def __init__(self, file: str) -> None:
        """Load a script, or packed functions."""
        self._file = file
        generators.replace_entropy()
        self._unloaded = Surroundings()
        self._load()

    def enter(self, choose: Callable[[Source], object]) -> Any:
        """Undo what has been run, and return a solver or problem to run."""
        self._loaded.restore()
        if self._snapshot and not self._snapshot.restore():
            self._unloaded.restore()
            self._load()
        chosen = choose(self.source)
        if self._snapshot is None or chosen is not self._chosen:
            modules = users_modules(sys.modules)
            self._snapshot = Snapshot(chosen, modules, self._snapshot)
            self._chosen = chosen
        return chosen

    def seed(self, seed: int) -> None:
        own = self._snapshot.generators if self._snapshot else []
        generators.seed_all(seed, own)

    def _load(self) -> None:
        # What a module draws as it loads is then the same in every process.
        generators.seed_all(0, [])
        self.source = load(self._file)
        self._loaded = Surroundings()
        self._snapshot = self._chosen = None


class Surroundings:
    """The state of the process that belongs to none of the user's objects."""

    def __init__(self) -> None:
        self._modules = set(sys.modules)
        self._path, self._folder = list(sys.path), os.getcwd()
        self._variables = dict(getattr(os.environ, "_data"))
        self._numerics = numerics.current()

    def restore(self) -> None:
        new = sys.modules.keys() - self._modules
        for module in users_modules(new):
            # Compiled code cannot be loaded twice, nor its package with it.
            if not locations.is_installed(locations.file_of(module)):
                sys.modules.pop(module.__name__, None)
        self._modules |= new & sys.modules.keys()
        sys.path[:] = self._path
        os.chdir(self._folder)
        now = getattr(os.environ, "_data")
        for name in now.keys() - self._variables.keys():
            del os.environb[name]
        for name, value in self._variables.items() - now.items():
            os.environb[name] = value
        numerics.apply({**inputs.settings, **self._numerics})


def users_modules(names: Any) -> list[types.ModuleType]:
    """Return the user's modules among these that are in Python, in order."""
    found = []
    for name in sorted(names):
        module = sys.modules[name]
        file = locations.file_of(module)
        is_ours = name.partition(".")[0] in CARRIED
        if file.endswith(".py") and name != "__main__" and not is_ours:
            is_installed = locations.is_installed(file)
            if not is_installed or callers.is_users_module(name):
                found.append(module)
    return found
