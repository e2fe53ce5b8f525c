"""The value that an input of a run has now.

An input is named by a key, such as "file data.csv" or "package scipy". A
directory stores keys and values, so a value never shows what it stands for.
Inputs.java describes them to the user.
"""

from __future__ import annotations

import functools
import hashlib
import importlib.machinery
import os
import platform
import re
import stat
import sys
from pathlib import Path

from lambo._child.errors import SHORTEST_SECRET
from lambo._shared import locations, numerics

ABSENT = "absent"
DIGEST_DIGITS = 20
CHUNK_BYTES = 1 << 20
# A variable may hold a password, so each guess at one must take a while.
VARIABLE_ROUNDS = 50_000
# This parts a module's name from a folder that a run has added to sys.path.
IN_FOLDER = " in "
# In a path, it stands for the value of an environment variable.
VARIABLE = re.compile(r"\$\{(\w+)}")
# As the caller gave it, whatever the user's code sets later.
ENVIRONMENT = dict(os.environ)

# The folder from which a key's relative path is taken.
working_folder = os.getcwd()
# The digests of the caches that the caller had filled, by their keys.
caches: dict[str, str] = {}
# The caller's settings of numeric packages.
settings: numerics.Choices = {}


def value(key: str) -> str:
    kind, _, name = key.partition(" ")
    if kind == "python":
        return f"Python {platform.python_version()}"
    if kind in ("package", "module"):
        return of_module(*name.split(IN_FOLDER, 1))
    if kind == "variable":
        return of_variable(name, ENVIRONMENT.get(name))
    if kind == "settings":
        chosen = settings.get(name.split()[-1], {})
        return short(repr(sorted(chosen.items())).encode())
    if kind == "cache":
        # An empty cache has no value, and so agrees with any.
        return caches.get(key, "")
    name = VARIABLE.sub(lambda x: ENVIRONMENT.get(x[1], x[0]), name)
    path = os.path.join(working_folder, os.path.expanduser(name))
    return of_folder(path) if kind == "folder" else of_file(path)


def shown(path: str) -> str:
    """Return an absolute path for a key, without the user's home folder."""
    home = os.path.join(os.path.expanduser("~"), "")
    return "~/" + path[len(home):] if path.startswith(home) else path


def without_values(path: str, variables: set[str]) -> str:
    """Return a path with the names of some variables for their values."""
    values = {ENVIRONMENT.get(name, ""): name for name in sorted(variables)}
    for text in sorted(values, key=len, reverse=True):
        if len(text) >= SHORTEST_SECRET:
            path = path.replace(text, f"${{{values[text]}}}")
    return path


def short(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:DIGEST_DIGITS]


@functools.lru_cache(maxsize=None)
def of_variable(name: str, text: str | None) -> str:
    if text is None:
        return ABSENT
    secret, salt = os.fsencode(text), os.fsencode(name)
    return short(hashlib.pbkdf2_hmac("sha256", secret, salt, VARIABLE_ROUNDS))


def of_folder(path: str) -> str:
    try:
        names = [x for x in os.listdir(path) if not x.startswith((".", "__"))]
    except OSError:
        return ABSENT
    return short(os.fsencode("/".join(sorted(names))))


def of_file(path: str) -> str:
    try:
        about = os.stat(path)
        if not stat.S_ISREG(about.st_mode):
            return ABSENT
        state = about.st_ino, about.st_size, about.st_ctime_ns
        return of_content(path, state)
    except OSError:
        return ABSENT


@functools.lru_cache(maxsize=None)
def of_content(path: str, state: tuple[int, ...]) -> str:
    """Read a file once for each state that it is found in."""
    sha = hashlib.sha256()
    with open(path, "rb") as file:
        while chunk := file.read(CHUNK_BYTES):
            sha.update(chunk)
    return sha.hexdigest()[:DIGEST_DIGITS]


def of_module(name: str, folder: str | None = None) -> str:
    """Find a module as an import would, but run none of its code."""
    top, *inner = name.split(".")
    added = [os.path.expanduser(folder)] if folder else []
    sys.path[:0] = added
    try:
        places = locations.places_of(top)
    finally:
        del sys.path[:len(added)]
    package = of_package(top, tuple(places))
    if package or not places:
        return package or ABSENT
    files = [p / "__init__.py" if p.is_dir() else p for p in places]
    folders = [str(place) for place in places]
    for part in inner:
        spec = importlib.machinery.PathFinder.find_spec(part, folders)
        if spec is None:
            return ABSENT
        files = [Path(spec.origin)] if spec.origin else []
        folders = [os.path.join(folder, part) for folder in folders]
    return of_file(str(files[0])) if files else ABSENT


@functools.lru_cache(maxsize=None)
def of_package(top: str, places: tuple[Path, ...]) -> str:
    """Return "NAME VERSION #DIGEST", or nothing for the user's own module."""
    releases, files = [], []
    for place in places:
        for each in locations.distributions(top, place):
            about = each.metadata
            releases.append(f"{about['Name']} {about['Version']}")
            files += [
                line if "=" in line
                else of_file(str(place.parent / line.split(",")[0]))
                for line in locations.recorded_files(each, top)
            ]
    digest = short("\n".join(sorted(files)).encode())
    return f"{', '.join(sorted(releases))} #{digest}" if releases else ""
