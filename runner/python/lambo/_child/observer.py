"""Notes the files, modules and variables that the user's code really uses.

Each goes at once into a file that InputLog.java reads, so it is known even if
the run is killed. What a run has written itself is no input.
"""

from __future__ import annotations

import functools
import os
import shlex
import shutil
import sys
import threading
import time
from typing import Any, Callable

from lambo._child import callers, inputs
from lambo._child.errors import FILES, PACKAGE, hidden_variables
from lambo._shared import locations, numerics

LOG = os.path.join(os.path.dirname(PACKAGE[:-1]), "inputs")
# These folders hold the state of the machine, and not the user's data.
SYSTEM = ("/dev/", "/etc/", "/proc/", "/run/", "/sys/")
# A program that is given such a file runs it.
PROGRAMS = (".py", ".sh", ".jar", ".jl", ".R", ".m")
# Inputs of these kinds stay in use once they have been loaded.
HELD_KINDS = ("module", "package", "settings")
# A file's time comes from a clock that may be this far behind.
CLOCK_SLACK_NANOS = 20_000_000
# The caller's variables that were not sent to this machine.
HELD_BACK = set(os.environ.get("LAMBO_HELD_BACK", "").split("=")) - {""}


class HeldBack(BaseException):
    """It passes through `except Exception`, which would hide the fault."""


def refuse_if_held_back(name: object) -> None:
    if name in HELD_BACK:
        raise HeldBack(
            f"the code reads the environment variable {name}, which was held"
            " back; name it in the setting env to send it"
        )


class Observer:
    def __init__(self) -> None:
        self._log = os.open(LOG, os.O_WRONLY | os.O_APPEND)
        self._busy = threading.local()
        # A call is a run of a solver, or one call of a problem. Loading is 0.
        self._call, self._began = 0, time.time_ns()
        self._owner: object = None
        self._first_call: dict[str, int] = {}
        self._logged: dict[str, str] = {}
        # Code may hold on to what it has read only once, for any later call.
        self._held: dict[str, str] = {}
        self._written: set[str] = set()
        self._installed: set[str] = set(sys.modules) | {"cloudpickle"}
        self._path_at_load: set[str] | None = None
        # The variables still to come while os.environ is gone through.
        self._listed: list[str] = []
        # Whether the copies of the user's files count, beside their digest.
        self.counts_copies = True
        # The user's modules and packages that lambo has no copy of.
        self.imported: set[str] = set()

    def start(self) -> None:
        self._note("python")
        self._hooks: dict[str, Callable[..., None]] = {
            "open": self._opened,
            "os.rename": self._renamed,
            "os.listdir": self._listed_folder,
            "os.scandir": self._listed_folder,
            "sqlite3.connect": self._loaded,
            "ctypes.dlopen": self._loaded,
            "subprocess.Popen": self._started,
            "os.system": self._started_by_shell,
        }
        sys.addaudithook(self._audit)
        sys.meta_path.insert(0, self)
        self._watch_environment()
        self._watch_status()

    def begin(self, owner: object, title: str = "") -> None:
        """Begin a call for one problem, or for a solver with these options."""
        self._call, self._began = self._call + 1, time.time_ns()
        if self._path_at_load is None:
            self._path_at_load = {os.path.abspath(each) for each in sys.path}
        if owner != self._owner:
            caches = inputs.caches.items()
            own = {key: value for key, value in caches if key.endswith(title)}
            self._owner, self._logged = owner, {**self._held, **own}
            self._write("", *(f"{k}\t{v}" for k, v in self._logged.items()))

    def note_settings(self, package: str) -> None:
        self._note(f"settings of {package}")

    def values(self, keys: list[str]) -> list[str]:
        """Return the values that some inputs have now."""
        self._busy.now = True
        try:
            return [inputs.value(key) for key in keys]
        finally:
            self._busy.now = False

    def find_spec(
        self, name: str, path: object = None, target: object = None
    ) -> None:
        """Hear of an import, and leave it to the other finders."""
        if name.partition(".")[0] not in self._installed:
            self._unobserved(self._imported, name)

    def _audit(self, event: str, arguments: tuple[Any, ...]) -> None:
        if event in self._hooks:
            self._unobserved(self._hooks[event], *arguments)

    def _unobserved(self, hook: Callable[..., None], *arguments: Any) -> None:
        if getattr(self._busy, "now", False):
            return
        self._busy.now = True
        try:
            hook(*arguments)
        except (OSError, ValueError, TypeError):
            # The user's own call is about to meet the same fault.
            pass
        finally:
            self._busy.now = False

    def _watch_environment(self) -> None:
        kind: Any = type(os.environ)
        get, iterate = kind.__getitem__, kind.__iter__

        def noting_get(environ: object, name: Any) -> Any:
            self._unobserved(self._read_variable, name)
            return get(environ, name)

        def noting_iterate(environ: object) -> Any:
            self._listed = [os.fsdecode(x) for x in iterate(environ)][::-1]
            return iterate(environ)

        kind.__getitem__, kind.__iter__ = noting_get, noting_iterate

    def _watch_status(self) -> None:
        """No audit event tells of os.path.exists or os.path.getsize."""
        status = os.stat

        @functools.wraps(status)
        def noting_status(path: Any, *more: Any, **named: Any) -> Any:
            self._unobserved(self._looked_at, path)
            return status(path, *more, **named)

        # shutil and others ask these sets what the function can take.
        for able in (
            os.supports_fd, os.supports_dir_fd, os.supports_follow_symlinks
        ):
            able.add(noting_status)
        os.stat = noting_status

    def _looked_at(self, path: Any) -> None:
        if not isinstance(path, int) and callers.is_by_user():
            self._read("file", path)

    def _read_variable(self, given: str | bytes) -> None:
        name = os.fsdecode(given)
        # A copy of the environment reads every variable, in order.
        is_copy = self._listed[-1:] == [name]
        self._listed = self._listed[:-1] if is_copy else []
        reader = callers.reader_of_environment()
        # A copy would lack the variable that the code goes on to look up.
        for constant in reader.co_consts if reader and is_copy else ():
            refuse_if_held_back(constant)
        if reader and (not is_copy or name in reader.co_consts):
            refuse_if_held_back(name)
            hidden_variables.add(name)
            self._note(f"variable {name}")

    def _opened(self, path: Any, mode: object, flags: int) -> None:
        if isinstance(path, int):
            return
        if flags & (os.O_WRONLY | os.O_CREAT | os.O_TRUNC):
            self._wrote(self._key("file", path))
        elif callers.is_for_user():
            self._read("file", path)

    def _renamed(self, old: Any, new: Any, *unused: object) -> None:
        self._wrote(self._key("file", new))

    def _listed_folder(self, path: Any) -> None:
        if not isinstance(path, int) and callers.is_by_user():
            self._read("folder", path or ".")

    def _loaded(self, path: Any) -> None:
        if path and callers.is_for_user() and os.path.isfile(path):
            self._read("file", path)

    def _started(self, program: Any, words: Any, *unused: object) -> None:
        if callers.is_by_user():
            given = [os.fsdecode(word) for word in words]
            files = [word for word in given if word.endswith(PROGRAMS)]
            for file in [shutil.which(program), *files]:
                self._loaded(file)

    def _started_by_shell(self, command: Any) -> None:
        words = shlex.split(os.fsdecode(command))
        if words:
            self._started(words[0], words)

    def _imported(self, name: str) -> None:
        top = name.partition(".")[0]
        places = locations.places_of(top)
        if not places:
            is_built_in = top in sys.builtin_module_names
            if not is_built_in and callers.is_by_user(importing=True):
                self._note(f"module {top}")
            return
        # NumPy loads before the caller's settings are known.
        if name in numerics.PACKAGES and name != "numpy":
            self.note_settings(name)
        place = str(places[0])
        late = self._path_at_load is not None and (
            os.path.dirname(place) not in self._path_at_load
        )
        folder = inputs.IN_FOLDER + inputs.shown(os.path.dirname(place))
        if locations.is_standard(place):
            self._installed.add(top)
        elif inputs.of_package(top, tuple(places)):
            self._installed.add(top)
            if is_from_source(top, places[0]):
                callers.own_packages.add(top)
                callers.own_modules.add(top)
            self._note(f"package {top}{folder if late else ''}")
        elif not place.startswith(FILES):
            self.imported.add(place)
            self._note(f"module {name}{folder if late else ''}")
        elif self.counts_copies:
            self._note(f"module {name}")

    def _key(self, kind: str, given: Any) -> str:
        path = os.path.abspath(os.fsdecode(given))
        named = inputs.without_values(os.fsdecode(given), hidden_variables)
        if named != os.fsdecode(given):
            return f"{kind} {inputs.shown(named)}"
        if os.path.isabs(given) and not path.startswith(FILES):
            return f"{kind} {inputs.shown(path)}"
        return f"{kind} {os.path.relpath(path, inputs.working_folder)}"

    def _read(self, kind: str, given: Any) -> None:
        path, key = os.path.abspath(os.fsdecode(given)), self._key(kind, given)
        is_copy = path.startswith(FILES)
        if (
            path.startswith(SYSTEM)
            or "__pycache__" in path
            or locations.is_installed(path)
            or (is_copy and not self.counts_copies)
        ):
            return
        is_new = self._held.get(key, inputs.ABSENT) == inputs.ABSENT and (
            key in self._held or key not in self._first_call
        )
        if is_new and (self._call or not is_copy) and self._is_fresh(path):
            # The file appeared during this call, as a program's output does.
            self._wrote(key)
        else:
            self._note(key)

    def _is_fresh(self, path: str) -> bool:
        since = self._began - CLOCK_SLACK_NANOS
        return os.path.exists(path) and os.stat(path).st_ctime_ns > since

    def _note(self, key: str) -> None:
        if key in self._written:
            return
        value = inputs.value(key)
        key = key.replace("\t", " ").replace("\n", " ")
        first = self._first_call.setdefault(key, self._call)
        if first in (0, self._call) or key.startswith(HELD_KINDS):
            self._held[key] = value
        else:
            self._held.pop(key, None)
        if self._logged.get(key) != value:
            self._logged[key] = value
            self._write(f"{key}\t{value}")

    def _wrote(self, key: str) -> None:
        self._written.add(key)
        self._held.pop(key, None)
        if self._logged.pop(key, None):
            self._write(f"{key}\t")

    def _write(self, *lines: str) -> None:
        text = "".join(f"{line}\n" for line in lines)
        os.write(self._log, text.encode("utf-8", "replace"))


def is_from_source(top: str, place: Any) -> bool:
    """Whether pip installed a package from a folder or URL, not by name."""
    return any(
        each.read_text("direct_url.json")
        and "conda" not in (each.read_text("INSTALLER") or "")
        for each in locations.distributions(top, place)
    )
