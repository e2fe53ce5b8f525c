"""lambo.benchmark, and the experiment that it shares with lambo.tune."""

from __future__ import annotations

import contextlib
import os
import tempfile
from pathlib import Path
from typing import Any, Iterator, Mapping

from lambo._api import jvm, progress, settings
from lambo._api.catalog import CatalogProblem
from lambo._api.results import Results
from lambo._api.solvers import Solvers, stored_names
from lambo._packing.packer import Packer
from lambo._shared import bundle
from lambo._shared.definition import Problem


def benchmark(
    solvers: object,
    problems: object = "paper",
    out: object = None,
    *,
    spark: Any = None,
    **settings: object,
) -> Results:
    """Run every solver on every problem, and score and rank them.

    solvers: a dict from your names to functions or to lambo's own solvers,
        as in {"ours": my_solver, "theirs": "lbfgs:memory=5"}, or a list.
        A function takes a problem, or (fun, x0) as in OptiProfiler.
    problems: names such as "MW07" or "more-wild", and lambo.Problem objects.
    out: the results directory, or else a new temporary one. Only the runs
        that it lacks are made. Changed code begins a version, and the runs
        of earlier versions are kept.
    spark: your own SparkSession.
    settings: such as max_evaluations="200(n+1)", forms=["smooth", "noisy"]
        or replicates=5. The form is smooth unless you say otherwise.
    """
    with experiment(Solvers(solvers), problems, out, spark, settings) as job:
        job.watch(job.java.run)
        return job.results()


class Experiment:
    """The jar's Experiment, with what Python needs around it."""

    def __init__(self, solvers: Solvers, out: object, spark: Any) -> None:
        self._solvers = solvers
        self.spark = jvm.session(spark)
        if out is None:
            if not self.spark.sparkContext._jsc.isLocal():
                raise ValueError("on a cluster, give out= a shared directory")
            out = Path(tempfile.mkdtemp(prefix="lambo-results-")).as_uri()
        self._directory = settings.location(out, self.spark)
        runner = jvm.java().io.lambo.runner
        self._listener = runner.python.PolledListener()
        variables = "\0".join(map("=".join, os.environ.items()))
        runner.scripts.process.CallerEnvironment.set(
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
        if key in Results.OF_REPORT:
            self._flags[key] = texts

    def watch(self, method: Any, *arguments: object) -> Any:
        """Call one of Java's methods with the directory as first argument."""
        return progress.watch(
            lambda: method(self._directory, *arguments), self._listener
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
    every = settings.items(problems)
    own = list(dict.fromkeys(p for p in every if isinstance(p, Problem)))
    texts: dict[str, list[str]] = {
        "forms": ["smooth"],
        "solvers": solvers.names,
        "problems": [problem_name(each) for each in every],
        "scripts": [],
        **settings.texts(given),
    }
    renamed = [f"{k}={v}" for k, v in solvers.labels.items() if k != v]
    if renamed:
        texts["label"] = renamed + texts.get("label", [])
    with tempfile.TemporaryDirectory(prefix="lambo-packed-") as folder:
        packer = Packer()
        for name, function in solvers.functions.items():
            file = Path(folder, name + bundle.SOLVER)
            packer.pack_solver(name, function, file)
            texts["scripts"].append(str(file))
        if own:
            file = Path(folder, "python" + bundle.PROBLEMS)
            packer.pack_problems(own, file)
            texts["scripts"].append(str(file))
        progress.say("\n".join(packer.notes))
        job = Experiment(solvers, out, spark)
        with jvm.translated_errors():
            for key, value in texts.items():
                job.set(key, value)
        yield job


def problem_name(problem: object) -> str:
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
