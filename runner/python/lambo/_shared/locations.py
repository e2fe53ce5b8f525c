"""Tells the user's own code from Python's library and installed packages."""

from __future__ import annotations

import importlib.metadata
import importlib.util
import os
import sysconfig
import types
from pathlib import Path

STANDARD = tuple(sysconfig.get_path(key) for key in ("stdlib", "platstdlib"))
PACKAGE_FOLDERS = {"site-packages", "dist-packages"}


def is_standard(file: str) -> bool:
    """Whether a path, or the file name of a frame, is in Python's library."""
    return file.startswith((*STANDARD, "<frozen ")) and not in_packages(file)


def is_installed(file: str) -> bool:
    """Whether a path is in Python's library or among installed packages."""
    return in_packages(file) or file.startswith(STANDARD)


def in_packages(file: str) -> bool:
    return not PACKAGE_FOLDERS.isdisjoint(file.split(os.sep))


def places_of(top: str) -> list[Path]:
    """Return the file of a top-level module, or the folders of a package."""
    try:
        spec = importlib.util.find_spec(top)
    except (ImportError, ValueError):
        return []
    if spec is None:
        return []
    file = [spec.origin] if spec.has_location and spec.origin else []
    places = spec.submodule_search_locations or file
    return [Path(os.path.abspath(each)) for each in places]


def distributions(
    top: str, place: Path
) -> list[importlib.metadata.Distribution]:
    """Return the distributions that installed a top-level module at a place.

    Most have the module's name, which spares a search through the others.
    """
    for name in (top, None):
        candidates = importlib.metadata.distributions(
            name=name, path=[str(place.parent)]
        )
        found = [x for x in candidates if provides(x, top, place, bool(name))]
        if found:
            return found
    return []


def recorded_files(
    distribution: importlib.metadata.Distribution, top: str
) -> list[str]:
    """Return the installer's line for each file of a top-level module."""
    lines = (distribution.read_text("RECORD") or "").splitlines()
    own = (f"{top}/", f"{top}.")
    return sorted(
        line
        for line in lines
        if line.startswith(own) and "__pycache__" not in line
    )


def provides(
    distribution: importlib.metadata.Distribution,
    top: str,
    place: Path,
    has_its_name: bool,
) -> bool:
    if recorded_files(distribution, top):
        return True
    # Debian's packages list no files. Nor does a project's own source tree.
    tops = (distribution.read_text("top_level.txt") or "").split()
    return (
        distribution.read_text("RECORD") is None
        and is_installed(str(place))
        and (has_its_name or top in tops)
    )


def file_of(module: object) -> str:
    """A subclass may be a module that loads itself when it is touched."""
    members = vars(module) if type(module) in [types.ModuleType] else {}
    return str(members.get("__file__") or "")
