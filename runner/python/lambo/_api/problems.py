"""The problems of a call."""

from __future__ import annotations

import contextlib
import copy
import io
import sys
from typing import Any, Iterable, Mapping

from lambo._api import progress, settings
from lambo._api.catalog import CatalogProblem
from lambo._shared import generators
from lambo._shared.definition import Problem, checked_name
from lambo._shared.evaluation import Evaluator
from lambo._shared.snapshot import Snapshot


class Problems:
    def __init__(self, given: object) -> None:
        if isinstance(given, Mapping):
            every = [named(str(key), each) for key, each in given.items()]
        else:
            every = settings.items(given)
        # What the setting problems gets.
        self.names = [name_of(each) for each in every]
        own = (each for each in every if isinstance(each, Problem))
        self.own = list(dict.fromkeys(own))

    def start_values(self, names: list[str], modules: Iterable[str]) -> str:
        """Evaluate some here, for PolledListener.java, and leave no trace.

        It takes also the names of the user's modules.
        """
        loaded = [sys.modules[x] for x in sorted(modules) if x in sys.modules]
        shared = list(map(generators.restorer, generators.global_generators()))
        wanted, lines, snapshot = set(names), [], None
        for problem in self.own:
            if problem.name.upper() not in wanted:
                continue
            snapshot = Snapshot(problem, loaded, snapshot)
            try:
                with contextlib.redirect_stdout(io.StringIO()):
                    value = Evaluator(problem).at_start()
            except Exception as error:
                raise ValueError(
                    f"the problem {problem.name} fails at its start here, and"
                    f" not in the process of a run: {error!r}"
                ) from error
            finally:
                snapshot.restore()
                for restore in shared:
                    restore()
            text = repr(value).replace("inf", "Infinity").replace("nan", "NaN")
            lines.append(f"{problem.name.upper()} {text}")
        return "\n".join(lines)


def named(key: str, problem: Any) -> object:
    """Return a problem under its name in a dict."""
    if not isinstance(problem, Problem):
        if name_of(problem).upper() != key.upper():
            progress.say(f"{key} keeps its own name, {name_of(problem)}.")
        return problem
    renamed = copy.copy(problem)
    renamed.name = checked_name(key)
    return renamed


def name_of(problem: object) -> str:
    if isinstance(problem, CatalogProblem) and problem.settings:
        raise ValueError(
            f"give the problem {problem.name} by its name, and"
            f" {', '.join(problem.settings)} as settings of the benchmark"
        )
    if isinstance(problem, (Problem, CatalogProblem)):
        return str(problem.name)
    if isinstance(problem, str):
        return problem
    raise TypeError(
        f"a problem must be a name or a lambo.Problem, and not {problem!r}"
    )
