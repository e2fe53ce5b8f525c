"""lambo.compare."""

from __future__ import annotations

import math
from typing import Any

from lambo._api import jvm
from lambo._api import settings as keywords
from lambo._api.results import Results
from lambo._api.solvers import file_name


def compare(
    old: object,
    new: object = None,
    *,
    solver: str | None = None,
    version: int | None = None,
    against: int | None = None,
    spark: Any = None,
    **settings: object,
) -> Comparison:
    """Set a solver's version beside the one before, or two directories.

    old: a results directory, or Results. With new, it is the old one of two.
    solver: its name. With two directories, the default is all that both have.
    version, against: the new and the old version, by their numbers in
        results.history. The default is the current one and the one before.
    settings: those of scoring, such as tolerances=[1e-3].
    """
    session = jvm.session(spark)
    first, second = (
        None if each is None
        else each.directory if isinstance(each, Results)
        else keywords.location(each, session)
        for each in (old, new)
    )
    names = [] if solver is None else [solver, file_name(solver)]
    texts = {k: ",".join(v) for k, v in keywords.texts(settings).items()}
    with jvm.translated_errors():
        changes = jvm.java().io.lambo.runner.python.Comparisons.of(
            jvm.guest(session), first, second, names, version, against, texts
        )
        return Comparison(list(changes))


class Comparison:
    """What has changed. Print it to read that in words.

    won, lost: the names of the problems.
    regressed: whether a problem is lost, or a cost is clearly higher.
    table: a row for each solver, with the ratio of the new cost to the old
        one, and its 95% interval.
    """

    def __init__(self, changes: list[Any]) -> None:
        from pandas import DataFrame

        rows = [row(change) for change in changes]
        self.table = DataFrame(rows)
        self.won = sorted({name for each in rows for name in each["won"]})
        self.lost = sorted({name for each in rows for name in each["lost"]})
        self.regressed = any(each["regressed"] for each in rows)
        self._text = "\n".join(x for each in changes for x in each.lines())

    def __repr__(self) -> str:
        return self._text


def row(change: Any) -> dict[str, Any]:
    ratio = change.ratio().orElse(None)
    return {
        "solver": change.solver(),
        "instances": change.instances(),
        "solved_before": change.solvedBefore(),
        "solved_now": change.solvedNow(),
        "won": list(change.won()),
        "lost": list(change.lost()),
        "cost": change.cost().label(),
        "ratio": ratio.estimate() if ratio else math.nan,
        "ratio_low": ratio.low() if ratio else math.nan,
        "ratio_high": ratio.high() if ratio else math.nan,
        "regressed": change.isRegression(),
    }
