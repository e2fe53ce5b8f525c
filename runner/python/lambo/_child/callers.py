"""Tells from the stack whether the user's code is behind what happens."""

from __future__ import annotations

import sys
import types
from typing import Iterator

from lambo._child.errors import PACKAGE
from lambo._shared import locations

OBSERVING = ("lambo._child.observer", __name__)
# Code in these reads files in order to import or to show other code.
BOOKKEEPING = ("importlib._bootstrap", "zipimport", "linecache")
# os.getenv and the methods of os.environ go through these.
OF_ENVIRONMENT = ("os", "collections.abc", "_collections_abc", "posixpath")

# Installed packages whose code counts as the user's.
own_packages: set[str] = set()
# Installed modules whose state does: the one that holds a benchmarked
# function, and the packages that were installed from the user's source.
own_modules: set[str] = set()


def count_as_users(function: object) -> None:
    """Take the package of a function that is benchmarked."""
    home = getattr(getattr(function, "func", function), "__module__", None)
    own_packages.add(str(home).partition(".")[0])
    own_modules.add(str(home))


def is_users_module(name: str) -> bool:
    return not own_modules.isdisjoint([name, name.partition(".")[0]])


def is_for_user() -> bool:
    """Whether the user's code, or a library at work for it, is calling."""
    for frame in frames():
        if module_of(frame).startswith(BOOKKEEPING):
            return False
        if is_users(frame):
            return True
        if frame.f_code.co_filename.startswith(PACKAGE):
            return False
    return True


def is_by_user(importing: bool = False) -> bool:
    """Whether the user's code is calling, through Python's library alone."""
    for frame in frames():
        if module_of(frame).startswith(BOOKKEEPING) and not importing:
            return False
        if not locations.is_standard(frame.f_code.co_filename):
            return is_users(frame)
    return False


def reader_of_environment() -> types.CodeType | None:
    """Return the code that is reading a variable, if it is the user's."""
    for frame in frames():
        if module_of(frame) not in OF_ENVIRONMENT:
            return frame.f_code if is_users(frame) else None
    return None


def is_users(frame: types.FrameType) -> bool:
    file = frame.f_code.co_filename
    is_others = locations.is_installed(file) or file.startswith(
        (PACKAGE, "<frozen ")
    )
    return not is_others or module_of(frame).partition(".")[0] in own_packages


def frames() -> Iterator[types.FrameType]:
    """Yield the frames of the observed code, the innermost first."""
    frame: types.FrameType | None = sys._getframe()
    while frame:
        if module_of(frame) not in OBSERVING:
            yield frame
        frame = frame.f_back


def module_of(frame: types.FrameType) -> str:
    return str(frame.f_globals.get("__name__"))
