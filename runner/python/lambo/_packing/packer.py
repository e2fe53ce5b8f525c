"""Writes the zip file of lambo._shared.bundle."""

from __future__ import annotations

import contextlib
import hashlib
import json
import linecache
import os
import pickle
import re
import sys
import zipfile
from pathlib import Path
from typing import Any, Iterator, Sequence

import cloudpickle

from lambo._packing import edits, imports, module_state
from lambo._packing.fingerprint import Fingerprint, Known
from lambo._shared import bundle, locations, numerics
from lambo._shared.definition import Problem

# What pickling raises for a lock, an open file or an endless structure.
UNPICKLABLE = (
    TypeError, ValueError, AttributeError, RuntimeError, pickle.PicklingError,
)


class Contents:
    """What one file holds beside the pickled functions."""

    def __init__(self) -> None:
        self.files: dict[str, Path] = {}
        self.modules: set[str] = set()
        self.state: dict[tuple[str, tuple[str, ...]], bytes] = {}
        self.cells: dict[str, list[str]] = {}
        self.digests: list[str] = []
        # The digests of filled caches, by their keys as inputs.
        self.caches: dict[str, str] = {}
        # The digests of modules, by what a function has met and names.
        self.of_modules: dict[object, bytes] = {}
        self.code: set[object] = set()
        # What the user calls a solver.
        self.title = ""
        # The folder of the user's code.
        self.home = os.getcwd()


class Reference:
    """It is unpickled as a variable of a freshly imported module."""

    def __init__(self, module: str, name: str) -> None:
        self._place = sys.modules[module], name

    def __reduce__(self) -> tuple[Any, ...]:
        return getattr, self._place


class Packer:
    def __init__(self) -> None:
        # Lines for the user, in a dict so that each comes once.
        self.notes: dict[str, None] = {}
        self._holders = edits.holders()
        self._known: dict[int, Known] = {}
        # What each file holds, by its title.
        self._packed: dict[Path, dict[str, object]] = {}
        # The user's modules that anything packed so far reaches.
        self.modules: set[str] = set()
        # Whether the runs will have newer code than this process has.
        self.has_edits = False

    def pack_solver(self, name: str, function: object, file: Path) -> None:
        contents = Contents()
        contents.title = name
        sent = self._current(function)
        self._add(f"the solver {name}", sent, contents)
        with sending(f"the solver {name}"):
            pickled = bundle.dumps(sent)
        write(file, pickled, contents)
        self._packed[file] = {f"the solver {name}": sent}

    def pack_problems(self, problems: Sequence[Problem], file: Path) -> None:
        contents = Contents()
        sent = [self._current(problem) for problem in problems]
        for problem, each in zip(problems, sent):
            self._add(f"the problem {problem.name}", each, contents)
        try:
            pickled = bundle.dumps(sent)
        except UNPICKLABLE:
            # Pickled one by one, problems would each copy what they share.
            for problem, each in zip(problems, sent):
                with sending(f"the problem {problem.name}"):
                    bundle.dumps(each)
            raise
        write(file, pickled, contents)
        titles = [f"the problem {each.name}" for each in problems]
        self._packed[file] = dict(zip(titles, sent))

    def check_size(self, most_bytes: int) -> None:
        """Refuse files that are too large in all, by the largest part."""
        sizes = {file: file.stat().st_size for file in self._packed}
        if sum(sizes.values()) > most_bytes:
            parts = self._packed[max(sizes, key=sizes.__getitem__)]
            title = max(parts, key=lambda x: len(bundle.dumps(parts[x])))
            raise ValueError(
                f"the functions and their modules may hold {most_bytes >> 20}"
                f" MB in all, and {title} takes them to"
                f" {sum(sizes.values()) >> 20} MB; have it read its data from"
                " a file"
            )

    def _current(self, value: object) -> object:
        """Let an edited module make its object, such as a partial, again."""
        if id(value) not in self._holders or bundle.is_importable(value):
            return value
        module, name = self._holders[id(value)]
        modules = imports.UserModules()
        modules.add([module])
        return Reference(module, name) if edited_files(modules) else value

    def _add(self, title: str, value: object, contents: Contents) -> None:
        fingerprint = Fingerprint(self._known)
        with sending(title):
            sha = hashlib.sha256(fingerprint.of(value))
        reach = fingerprint.modules, fingerprint.names
        if reach not in contents.of_modules:
            contents.of_modules[reach] = self._add_modules(
                fingerprint, contents
            )
        sha.update(contents.of_modules[reach])
        contents.digests.append(sha.hexdigest()[:imports.DIGEST_DIGITS])
        for name, held in fingerprint.caches.items():
            key = " ".join(f"cache {name} of {title}".split())
            digest = hashlib.sha256(held).hexdigest()
            contents.caches[key] = digest[:imports.DIGEST_DIGITS]
        for function in fingerprint.functions:
            name = function.__code__.co_filename
            if (name, function.__code__) in contents.code:
                continue
            contents.code.add((name, function.__code__))
            self._note_if_outdated(title, function)
            if not os.path.isfile(name):
                contents.cells[name] = linecache.getlines(name)

    def _add_modules(
        self, fingerprint: Fingerprint, contents: Contents
    ) -> bytes:
        """Add the user's modules that a function reaches, and digest them."""
        modules, state = imports.UserModules(), {}
        # A variable can bring in further modules, which have variables too.
        while add_new_modules(modules, fingerprint):
            state = self._state(modules, fingerprint)
        self.modules.update(modules.sources)
        contents.modules.update(modules.sources)
        state = {**state, **installed_state(fingerprint)}
        digests = b""
        for key, (digest, pickled) in sorted(state.items()):
            digests += repr(key).encode() + digest
            contents.state[key] = pickled
        files = {**data_files(modules), **modules.code_files()}
        contents.files.update(files)
        homes = [f.__code__.co_filename for f in fingerprint.functions]
        homes = [*map(str, modules.sources.values()), *homes]
        for file in homes[:1]:
            if os.path.isfile(file) and not locations.is_installed(file):
                contents.home = os.path.dirname(os.path.abspath(file))
        return digests + modules.digest(files).encode()

    def _state(
        self, modules: imports.UserModules, fingerprint: Fingerprint
    ) -> dict[tuple[str, tuple[str, ...]], tuple[bytes, bytes]]:
        """Return the digest and the pickle of each variable to be sent."""
        edited = edited_files(modules)
        if edited:
            self.has_edits = True
            self.notes[
                f"Warning: {', '.join(edited)} changed after the import. The"
                " runs read the files as they now are, but an object that you"
                " made from the old ones keeps its values. Reload to be sure."
            ] = None
        state = {}
        for each in module_state.variables(modules.sources, fingerprint.names):
            # The import makes what cannot be sent, such as a lock.
            with contextlib.suppress(*UNPICKLABLE):
                digest = Fingerprint(self._known).of(each.value)
                # An edit of this very constant outdates an earlier setting.
                part = each.path, each.literal
                was_set = edits.has_changed(each.module, part, digest)
                # After an edit, any other value may be from the old files.
                if each.agrees_with_file or (edited and not was_set):
                    continue
                pickled = bundle.dumps(each.value)
                state[each.module, each.path] = digest, pickled
                fingerprint.of(each.value)
                if each.literal:
                    self.notes[
                        f"{'.'.join([each.module, *each.path])} has another"
                        " value here than in its file. The runs use the one"
                        " here."
                    ] = None
        return state

    def _note_if_outdated(self, title: str, function: Any) -> None:
        """A closure is sent as it is, whatever its file says by now."""
        home = function.__globals__.get("__name__", "__main__")
        file = function.__code__.co_filename
        if home == "__main__" or locations.is_installed(file):
            return
        if edits.edited_files(home, {}) or edits.is_outdated(function):
            self.notes[
                f"Warning: {title} holds {function.__qualname__} from before"
                f" the last edit of {file}. To run the new code, make it"
                f" again once you have reloaded {home}."
            ] = None


@contextlib.contextmanager
def sending(title: str) -> Iterator[None]:
    """Say whose fault it is if something cannot be pickled."""
    try:
        yield
    except UNPICKLABLE as error:
        raise TypeError(
            f"{title} uses something that cannot be sent to another process:"
            f" {error}"
        ) from error


def installed_state(
    fingerprint: Fingerprint,
) -> dict[tuple[str, tuple[str, ...]], tuple[bytes, bytes]]:
    """Return the constants that were changed in the installed modules met."""
    return {
        (each.module, each.path): (
            fingerprint.of(each.value), bundle.dumps(each.value)
        )
        for each in module_state.changed_constants(fingerprint.modules)
    }


def edited_files(modules: imports.UserModules) -> list[str]:
    """Return the names of their files that have changed since the import."""
    data = edits.digests(data_files(modules).values())
    return sorted({
        file.name
        for name in modules.sources
        for file in edits.edited_files(name, data)
    })


def add_new_modules(
    modules: imports.UserModules, fingerprint: Fingerprint
) -> bool:
    """Add the modules that have been met, and say whether any was new."""
    before = len(modules.sources)
    modules.add(fingerprint.modules)
    # A function can reach package.module without importing it.
    met = modules.sources.keys() | fingerprint.modules
    names = fingerprint.names
    modules.add(
        name
        for name in list(sys.modules)
        if name.split(".")[0] in met and names.issuperset(name.split(".")[1:])
    )
    return len(modules.sources) > before


def data_files(modules: imports.UserModules) -> dict[str, Path]:
    """Return the files in the packages, or beside a module, that they name."""
    texts: set[str] = set()
    files = {}
    for name, source in modules.sources.items():
        code = source.read_bytes()
        own = imports.texts_in(imports.parse(code))
        texts |= own
        if "." not in name and b"__file__" in code:
            files.update(named_beside(source, own))
    words = {word for text in texts for word in re.split(r"[/*]", text)}
    for path, file in modules.package_files().items():
        if file.suffix != ".py" and (
            words.intersection(path.split("/")[1:])
            or (file.suffix and file.suffix in words)
        ):
            files[path] = file
    return files


def named_beside(source: Path, texts: set[str]) -> dict[str, Path]:
    """Return the files in a top-level module's folder that it names."""
    if source.name == "__init__.py":
        return {}
    paths = {text.lstrip("/") for text in texts if ".." not in text}
    folders = [p for p in paths if os.path.isdir(source.parent / p)]
    paths |= {os.path.join(a, b) for a in folders for b in paths}
    return {
        os.path.normpath(path): source.parent / path
        for path in paths
        if os.path.isfile(source.parent / path)
    }


def write(file: Path, pickled: bytes, contents: Contents) -> None:
    about = {
        "python": bundle.PYTHON,
        "folder": os.getcwd(),
        "home": contents.home,
        "title": contents.title,
        "path": [
            os.path.abspath(entry)
            for entry in sys.path
            if not locations.is_standard(os.path.abspath(entry))
            and not locations.in_packages(os.path.abspath(entry))
        ],
        "modules": sorted(contents.modules),
        "digests": contents.digests,
        "caches": contents.caches,
        "cells": contents.cells,
        "settings": numerics.current(),
    }
    state = [(*key, variable) for key, variable in contents.state.items()]
    with zipfile.ZipFile(file, "w", strict_timestamps=False) as archive:
        archive.writestr(bundle.ABOUT, json.dumps(about))
        archive.writestr(bundle.VALUE, pickled)
        archive.writestr(bundle.STATE, pickle.dumps(state))
        for path, source in contents.files.items():
            archive.write(source, path)
        # The executors need no cloudpickle of their own.
        for source in Path(cloudpickle.__file__).parent.glob("*.py"):
            archive.write(source, f"cloudpickle/{source.name}")
