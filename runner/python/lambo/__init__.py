"""Benchmarks optimisation solvers. See docs/python.md in lambo's manual.

    results = lambo.benchmark({"ours": my_solver, "theirs": "lbfgs"},
                              problems="more-wild", out="results/ours")
"""

from __future__ import annotations

import importlib
import os
from typing import TYPE_CHECKING, NoReturn

if TYPE_CHECKING:
    from lambo._api.catalog import problem
    from lambo._api.comparison import Comparison, compare
    from lambo._api.experiment import benchmark
    from lambo._api.results import Results, load
    from lambo._api.tuning import Tuning, tune
    from lambo._shared.definition import Problem

__all__ = [
    "Comparison", "Problem", "Results", "Tuning",
    "benchmark", "compare", "load", "problem", "tune",
]

_HOMES = {
    "Comparison": "_api.comparison",
    "Problem": "_shared.definition",
    "Results": "_api.results",
    "Tuning": "_api.tuning",
    "benchmark": "_api.experiment",
    "compare": "_api.comparison",
    "load": "_api.results",
    "problem": "_api.catalog",
    "tune": "_api.tuning",
}


def __getattr__(name: str) -> object:
    """Import on first use, since a run has neither pandas nor Spark."""
    if name not in _HOMES:
        raise AttributeError(f"module 'lambo' has no attribute {name!r}")

    def refuse(*args: object, **kwargs: object) -> NoReturn:
        raise RuntimeError(
            f"lambo.{name} cannot be called from a run, which imports this"
            " file; put the call under: if __name__ == '__main__':"
        )

    if "LAMBO_SCRIPT" in os.environ and name != "Problem":
        return refuse
    return getattr(importlib.import_module(f"lambo.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
