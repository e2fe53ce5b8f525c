"""lambo.tune."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING, Any, Iterable, Literal, Mapping

from lambo._api import settings as keywords
from lambo._api.arguments import (
    AnySolver, Location, Locations, SomeProblems, Words, settings_among,
)
from lambo._api.experiment import Experiment, experiment
from lambo._api.frames import of_dataset
from lambo._api.solvers import Solvers, name_of

if TYPE_CHECKING:
    from pyspark.sql import SparkSession


def tune(
    solver: AnySolver | Mapping[str, AnySolver],
    options: Mapping[str, object] | None = None,
    problems: SomeProblems = "paper",
    out: Location | None = None,
    *,
    folds: int = 5,
    spark: SparkSession | None = None,
    forms: Words = "smooth",
    types: Words = None,
    size: int | str | Iterable[int | str] | None = None,
    min_n: int | None = None,
    max_n: int | None = None,
    sif: Location | None = None,
    libsvm: Locations = None,
    replicates: int | None = None,
    seed: int | None = None,
    noise_level: float | None = None,
    limits: Literal["fair", "paper"] | None = None,
    max_evaluations: int | str | None = None,
    max_calls: int | str | None = None,
    max_epochs: float | str | None = None,
    max_iterations: int | None = None,
    gradient_tolerance: float | None = None,
    perturb_start: float | None = None,
    restarts: bool | None = None,
    newton_errors: bool | None = None,
    timeout: str | None = None,
    max_point_size: int | None = None,
    env: Words = None,
    tolerances: float | Iterable[float] | None = None,
    targets: float | Iterable[float] | Literal["coco"] | None = None,
    score_on: Literal["f_true", "f", "returned"] | None = None,
    feasibility: Literal["tau", "merit"] | float | None = None,
    f_best: Literal["known", "found"] | None = None,
    cost: str | None = None,
    time_floor: float | str | None = None,
    label: Mapping[str, str] | Words = None,
    highlight: Words = None,
    compare: Words = None,
    convergence: Words = None,
    metric: Words = None,
    bare: bool | None = None,
    mean_of: str | None = None,
    shift: float | None = None,
    failure_cost: float | None = None,
    jars: Locations = None,
    scripts: Locations = None,
    redo: Words = None,
) -> Tuning:
    """Choose a solver's options, and score that on problems held out.

    solver: a function, or one of lambo's solvers. It may also be a dict as
        for benchmark, whose first solver is tuned, and whose others only set
        the standard.
    options: the values to try, as in {"step": [0.1, 1, 10]}. A name may
        carry them instead, as in "lbfgs:memory=3|10|20".
    folds: the number of parts that are held out in turn.

    The other arguments are those of benchmark, whose stored runs it reuses.
    """
    settings = settings_among(locals())
    if not isinstance(solver, Mapping):
        solver = {name_of(solver): solver}
    sweep = "".join(written(*each) for each in (options or {}).items())
    pairs = list(solver.items())
    pairs[:1] = [
        (key + sweep, each + sweep if isinstance(each, str) else each)
        for key, each in pairs[:1]
    ]
    solvers = Solvers(dict(pairs))
    with experiment(solvers, problems, out, spark, settings) as job:
        return Tuning(job.watch(job.java.tune, int(folds)), job)


def written(option: str, values: object) -> str:
    """Return an option's part of a sweep."""
    texts = [str(each) for each in keywords.items(values)]
    if not texts or any(re.search(r"[:,|]", text) for text in texts):
        raise ValueError(
            f"the option {option} needs a list of numbers, booleans or words,"
            f" and not {values!r}"
        )
    return f":{option}={'|'.join(texts)}"


class Tuning:
    """What tuning has found. Print it to read that in words.

    choice: the solver, with its options, that does best on all the problems.
    scores: the rows held_out, default, in_sample and gain, with intervals.
    folds: each problem's fold, and the solver that was chosen without it.
    results: the runs behind it.
    """

    def __init__(self, found: Any, job: Experiment) -> None:
        self.choice = str(found.choice())
        self.scores = of_dataset(found.scores(), job.spark).set_index("name")
        self.folds = of_dataset(found.folds(), job.spark)
        self.results = job.results()
        self._text = str(found.toString())

    def __repr__(self) -> str:
        return self._text
