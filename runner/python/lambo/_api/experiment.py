"""lambo.benchmark, and the experiment that it shares with lambo.tune."""

from __future__ import annotations

import contextlib
import os
import tempfile
from pathlib import Path
from typing import (
    TYPE_CHECKING, Any, Callable, Iterable, Iterator, Literal, Mapping,
)

from lambo._api import gateway, jvm, progress, settings
from lambo._api.arguments import (
    Location, Locations, SomeProblems, SomeSolvers, Words, settings_among,
)
from lambo._api.problems import Problems
from lambo._api.results import Results
from lambo._api.solvers import Solvers, stored_names
from lambo._packing.packer import Packer
from lambo._shared import bundle

if TYPE_CHECKING:
    from pyspark.sql import SparkSession


def benchmark(
    solvers: SomeSolvers,
    problems: SomeProblems = "paper",
    out: Location | None = None,
    *,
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
) -> Results:
    """Run every solver on every problem, and score and rank them.

    solvers: a dict from your names to functions or to lambo's own solvers,
        as in {"ours": my_solver, "theirs": "lbfgs:memory=5"}, or a list.
        A function takes a problem, or (fun, x0) as in OptiProfiler.
    problems: names such as "MW07" or "more-wild", and lambo.Problem objects,
        in a list or in a dict from your names.
    out: the results directory, or else a new temporary one. Only the runs
        that it lacks are made. Changed code begins a version, and the runs
        of earlier versions are kept.
    spark: your own SparkSession.

    The others are the settings of conf/paper.conf, such as
    max_evaluations="200(n+1)". None leaves a setting at its default.
    """
    given = settings_among(locals())
    with experiment(Solvers(solvers), problems, out, spark, given) as job:
        job.watch(job.java.run)
        return job.results()


class Experiment:
    """The jar's Experiment, with what Python needs around it."""

    def __init__(
        self,
        solvers: Solvers,
        start_values: Callable[[list[str]], str],
        out: object,
        spark: Any,
    ) -> None:
        self._solvers, self._start_values = solvers, start_values
        self.spark = jvm.session(spark)
        if out is None:
            if not self.spark.sparkContext._jsc.isLocal():
                raise ValueError("on a cluster, give out= a shared directory")
            out = Path(tempfile.mkdtemp(prefix="lambo-results-")).as_uri()
        self._directory = settings.location(out, self.spark)
        runner = jvm.java().io.lambo.runner
        self._listener = runner.python.PolledListener()
        variables = "\0".join(map("=".join, os.environ.items()))
        runner.solvers.scripts.process.CallerEnvironment.set(
            variables.encode("utf-8", "replace").decode()
        )
        guest = jvm.guest(self.spark)
        self.java = runner.Experiment.on(guest, self._listener)
        self._flags: dict[str, list[str]] = {}

    def set(self, key: str, texts: list[str]) -> None:
        if key in ("highlight", "compare", "redo"):
            texts = stored_names(texts, self._solvers.labels)
        if key in ("jars", "scripts", "redo"):
            getattr(self.java, key)(texts)
        else:
            self.java.set(key, texts)
        if key in Results.OF_REPORT or key == "rename":
            self._flags[key] = texts

    def watch(self, method: Any, *arguments: object) -> Any:
        """Call one of Java's methods with the directory as first argument."""
        return progress.watch(
            lambda: method(self._directory, *arguments),
            self._listener,
            self._start_values,
        )

    def results(self) -> Results:
        labels = self._solvers.labels
        results = Results(self.spark, self._directory, labels, self._flags)
        tracebacks = results.runs["traceback"].dropna()
        if len(tracebacks):
            progress.say("One of the tracebacks in results.runs.traceback:")
            progress.say(tracebacks.iloc[0])
        return results


@contextlib.contextmanager
def experiment(
    solvers: Solvers,
    problems: object,
    out: object,
    spark: Any,
    given: Mapping[str, object],
) -> Iterator[Experiment]:
    """Yield an experiment whose packed functions last as long as the block."""
    chosen = Problems(problems)
    texts: dict[str, list[str]] = {
        "forms": ["smooth"],
        "solvers": solvers.names,
        "problems": chosen.names,
        "scripts": [],
        **settings.texts(given),
    }
    texts.update(settings.texts({"rename": solvers.renamed or None}))
    packed = tempfile.TemporaryDirectory(prefix="lambo-packed-")
    with packed as folder, gateway.ended_if_interrupted():
        packer = Packer()
        for name, (function, title) in solvers.functions.items():
            file = Path(folder, name + bundle.SOLVER)
            packer.pack_solver(title, function, file)
            texts["scripts"].append(str(file))
        if chosen.own:
            file = Path(folder, "python" + bundle.PROBLEMS)
            packer.pack_problems(chosen.own, file)
            texts["scripts"].append(str(file))
        progress.say("\n".join(packer.notes))

        def start_values(names: list[str]) -> str:
            comparable = [] if packer.has_edits else names
            return chosen.start_values(comparable, packer.modules)

        job = Experiment(solvers, start_values, out, spark)
        with jvm.translated_errors():
            files = jvm.java().io.lambo.runner.workflow.inputs.ScriptFiles
            packer.check_size(files.MOST_BYTES)
            for key, value in texts.items():
                job.set(key, value)
        yield job
