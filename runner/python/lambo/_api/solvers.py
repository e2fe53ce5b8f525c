"""The solvers of a call, and the names under which they are stored."""

from __future__ import annotations

import hashlib
import re
from typing import Any, Callable, Mapping

from lambo._api.settings import items


class Solvers:
    def __init__(self, given: object) -> None:
        # What the setting solvers gets.
        self.names: list[str] = []
        # Each function and its name in the tables, by the name of its file.
        self.functions: dict[str, tuple[Callable[..., object], str]] = {}
        # What the user calls a solver, by the lower case of each name that it
        # may be stored under.
        self.labels: dict[str, str] = {}
        # The user's names that differ from those in the tables.
        self.renamed: dict[str, str] = {}
        if isinstance(given, Mapping):
            pairs = list(given.items())
        else:
            pairs = [(name_of(each), each) for each in items(given)]
        for key, solver in pairs:
            self._add(str(key), solver)

    def _add(self, key: str, solver: Any) -> None:
        if isinstance(solver, str):
            name = stored = re.sub(r"\s*([:=])\s*", r"\1", solver.strip())
        elif callable(solver):
            has_options = re.search(r":\w+=", key)
            title = key[:has_options.start()] if has_options else key
            stem = file_name(title)
            name, options = stem + key[len(title):], key[len(title):]
            # A colon would begin the options, so its wide form stands in.
            title = " ".join(title.replace(":", "\uff1a").split()) or stem
            stored = title + options
            known, _ = self.functions.setdefault(stem, (solver, title))
            if known != solver:
                raise ValueError(
                    f"two functions are named {stem!r}; give the solvers as a"
                    " dict, with names that differ in more than letter case"
                )
        else:
            raise TypeError(
                f"the solver {key!r} must be a function, or a name such as"
                f" 'lbfgs', and not {solver!r}"
            )
        self.names.append(name)
        is_several = re.search(r"[|,]|^paper(:|$)", name, re.IGNORECASE)
        if not is_several:
            if self.labels.setdefault(name.lower(), key) != key:
                raise ValueError(f"the solver {name!r} is given twice")
            self.labels[stored.lower()] = key
            if stored != key:
                self.renamed[stored] = key


def stored_names(keys: list[str], labels: Mapping[str, str]) -> list[str]:
    """Return the stored names for what the user calls some solvers."""
    names = {label: name for name, label in labels.items()}
    # Commas part the names in a setting, and ? matches any character.
    return [
        names[key].replace(",", "?") if key in names else key for key in keys
    ]


def name_of(solver: Any) -> str:
    if isinstance(solver, str):
        return solver
    function = getattr(solver, "func", solver)
    name = str(getattr(function, "__name__", type(function).__name__))
    return name.strip("<>")


def file_name(title: str) -> str:
    """Return a plain word, which differs for different titles."""
    words = re.findall(r"[a-z0-9][a-z0-9_.-]*", title.lower())
    if " ".join(words) != title.lower() or words in ([], ["all"], ["paper"]):
        words.append(hashlib.sha256(title.encode()).hexdigest()[:4])
    return "-".join(words)
