"""The types of the arguments of benchmark and tune."""

from __future__ import annotations

import os
from typing import Any, Callable, Iterable, Mapping, Union

from lambo._shared.definition import Problem
from lambo._shared.oracle import Oracle

Words = Union[str, Iterable[str], None]
Location = Union[str, "os.PathLike[str]"]
Locations = Union[Location, Iterable[Location], None]
AnySolver = Union[str, Callable[..., Any]]
SomeSolvers = Union[AnySolver, Iterable[AnySolver], Mapping[str, AnySolver]]
AnyProblem = Union[str, Problem, Oracle]
SomeProblems = Union[
    AnyProblem, Iterable[AnyProblem], Mapping[str, AnyProblem]
]


def settings_among(arguments: dict[str, Any]) -> dict[str, object]:
    """Return the settings among a function's arguments."""
    others = {"solver", "solvers", "options", "problems", "out", "folds"}
    return {
        key: value
        for key, value in arguments.items()
        if key not in others and key != "spark"
    }
