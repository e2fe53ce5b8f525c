"""A results directory as pandas DataFrames."""

from __future__ import annotations

import contextlib
import re
import sys
from typing import TYPE_CHECKING, Any, Literal, Mapping

from lambo._api import display, frames, jvm, plots, settings
from lambo._api.arguments import Words
from lambo._api.solvers import stored_names

if TYPE_CHECKING:
    from pandas import DataFrame

KEY = ["problem", "n", "form", "solver", "replicate"]
OF_SCORING = (
    "tolerances", "targets", "score-on", "feasibility", "f-best", "cost",
    "time-floor",
)
LAZY_TABLES = (
    "traces", "points", "metrics", "newton_errors",
    "instances", "scores", "profiles", "data_profiles", "problems", "ert",
)


def load(
    directory: object, *, spark: Any = None, **scoring: object
) -> Results:
    """Open a results directory. Solvers have their stored names.

    scoring: cost, tolerances, targets, score_on, feasibility, f_best or
        time_floor, to score the runs in another way. The directory does not
        change.
    """
    texts = settings.texts(scoring)
    for key in texts.keys() - OF_SCORING:
        raise ValueError(f"load takes {', '.join(OF_SCORING)}, and not {key}")
    session = jvm.session(spark)
    return Results(session, settings.location(directory, session), {}, texts)


class Results:
    """The tables of docs/tables.md are its attributes, such as runs.

    It also has the ranking, and the notes that belong with that.
    """

    OF_REPORT = (
        "label", "highlight", "compare", "convergence", "metric", "bare",
    )

    def __init__(
        self,
        spark: Any,
        directory: str,
        labels: Mapping[str, str],
        flags: Mapping[str, list[str]],
    ) -> None:
        """Take the user's names for solvers, and the report's settings."""
        self.directory, self._spark = directory, spark
        self._profile = b""
        scoring = {key: flags[key] for key in flags.keys() & OF_SCORING}
        self._flags: Mapping[str, list[str]] = scoring
        with jvm.translated_errors():
            opened = self._open({})
            self._state = frames.state(opened)
            stored = frames.of_results(opened, "runs")
        self._labels = unambiguous(labels, set(stored["solver"]))
        self.runs = self._tidy(stored)
        lines = [f"{name}={text}" for name, text in self._labels.items()]
        try:
            self._rank({**flags, "rename": lines})
        except ValueError:
            # The run has warned of a setting that does not fit its results.
            self._rank({**scoring, "rename": lines})
        # The run could not foresee the names that earlier calls stored.
        foreseen = {line.lower() for line in flags.get("rename", [])}
        is_outdated = foreseen != {line.lower() for line in lines}
        if is_outdated or (labels and "IPython" in sys.modules):
            self._keep_profile()

    def __getattr__(self, name: str) -> DataFrame:
        if name not in LAZY_TABLES:
            raise AttributeError(f"results have no table {name!r}")
        self._check_unchanged()
        with jvm.translated_errors():
            table = self._tidy(frames.of_results(self._java, name))
        setattr(self, name, table)
        return table

    @property
    def history(self) -> DataFrame:
        """The versions of the solvers and problems, as they now are."""
        with jvm.translated_errors():
            table = frames.of_results(self._java, "history")
        table["solver"] = table["solver"].replace(self._labels)
        return table

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *LAZY_TABLES]

    def sql(self, query: str) -> DataFrame:
        """Return the answer to a query in Spark SQL over the tables."""
        from pyspark.sql import DataFrame, SparkSession

        self._check_unchanged()
        # The views must not appear in the user's own session.
        own = jvm.guest(self._spark).newSession()
        spark = SparkSession(self._spark.sparkContext, own)
        words = set(re.findall(r"\w+", query.lower()))
        with jvm.translated_errors():
            runner = jvm.java().io.lambo.runner
            opened = runner.Results.open(own, self.directory)
            for key in self._flags.keys() & OF_SCORING:
                opened.set(key, self._flags[key])
            for name in words.intersection(["runs", *LAZY_TABLES]):
                table = DataFrame(opened.table(name), spark)
                if self._labels and "solver" in table.columns:
                    table = table.replace(self._labels, subset=["solver"])
                table.createOrReplaceTempView(name)
        return frames.of_dataset(own.sql(query), spark)

    def report(self, out: object = None, **flags: object) -> str:
        """Return the path of the report's page, and write it if need be.

        It takes the flags of the command report, such as bare=True.
        """
        if out is not None:
            flags["out"] = settings.location(out, self._spark)
        with jvm.translated_errors():
            return str(self._choose(flags).report())

    def explain(
        self, solver: str, tau: float | None = None, **flags: object
    ) -> str:
        """Say why a solver failed where it did, at tau or the smallest one.

        It takes the flags of the command explain, such as forms="smooth".
        """
        with jvm.translated_errors():
            chosen = self._choose({**self._at(tau, flags), **flags})
            return display.Paragraphs(chosen.explain(solver))

    def plot(
        self,
        kind: Literal["performance", "data", "convergence"] = "performance",
        tau: float | None = None,
        ax: Any = None,
        *,
        cost: str | None = None,
        solvers: Words = None,
        form: str | None = None,
        problem: str | None = None,
        n: int | None = None,
        replicate: int = 0,
        **flags: object,
    ) -> Any:
        """Draw a figure of the report with matplotlib, and return its axes.

        Each solver has one line, with its name as the label. A convergence
        figure is of the first instance that fits problem, n, form and
        replicate. Other flags are those of the command report.
        """
        if kind not in plots.KINDS:
            raise ValueError(f"plot draws {plots.KINDS}, and not {kind!r}")
        chosen: dict[str, object] = {
            "cost": cost, "solvers": solvers, "forms": form, "min_n": n,
            "max_n": n, "problems": problem, "convergence": problem, **flags,
        }
        scored = set(self.ranking["tau"])
        tau = float(min(scored, default=1) if tau is None else tau)
        if tau not in scored:
            chosen.update(self._at(tau, flags))
        with jvm.translated_errors():
            requests = jvm.java().io.lambo.runner.python.PlotRequests
            results = self._choose(chosen)
            if kind == "convergence":
                text = requests.convergence(results, int(replicate))
            else:
                text = requests.profile(results, kind == "data", tau)
        ax = plots.new_axes() if ax is None else ax
        plots.draw(text, kind, tau, ax)
        return ax

    def __repr__(self) -> str:
        return display.text(self.ranking, self.notes, self.directory)

    def _repr_html_(self) -> str:
        self._keep_profile()
        return display.html(
            self.ranking, self.notes, self.directory, self._profile
        )

    def _keep_profile(self) -> None:
        """Read the report's figure, which a later call may replace."""
        if not self._profile:
            # The directory may be read-only, or it or its report have changed.
            with contextlib.suppress(OSError, RuntimeError, ValueError):
                page = self.report()
                self._profile = display.profile(
                    page, self.ranking, self._spark
                )

    def _rank(self, flags: Mapping[str, list[str]]) -> None:
        self._flags = flags
        with jvm.translated_errors():
            self._java = self._open({})
            self.ranking = frames.of_results(self._java, "ranking")
            self.notes = list(self._java.notes())
        self.ranking["solver"] = self.ranking["solver"].replace(self._labels)

    def _at(
        self, tau: float | None, flags: Mapping[str, object]
    ) -> dict[str, object]:
        """Return the flag for one tau, which may be a target."""
        if tau is None:
            return {}
        with jvm.translated_errors():
            requests = jvm.java().io.lambo.runner.python.PlotRequests
            return {requests.settingOfTau(self._choose(flags)): tau}

    def _choose(self, flags: Mapping[str, object]) -> Any:
        """Open the directory with more flags, in the user's names."""
        self._check_unchanged()
        texts = settings.texts(flags)
        for key in texts.keys() & {"solvers", "highlight", "compare"}:
            texts[key] = stored_names(texts[key], self._labels)
        return self._open(texts)

    def _open(self, flags: Mapping[str, list[str]]) -> Any:
        runner = jvm.java().io.lambo.runner
        opened = runner.Results.open(
            jvm.guest(self._spark),
            runner.python.PolledListener(),
            self.directory,
        )
        for key, texts in [*self._flags.items(), *flags.items()]:
            opened.set(key, texts)
        return opened

    def _tidy(self, table: DataFrame) -> DataFrame:
        """Give a table the user's names for solvers, and sort it by key."""
        if "solver" in table:
            table["solver"] = table["solver"].replace(self._labels)
        order = [column for column in KEY if column in table]
        return table.sort_values(order, kind="stable", ignore_index=True)

    def _check_unchanged(self) -> None:
        """Tables from two states of the directory must not be mixed."""
        with jvm.translated_errors():
            state = frames.state(self._java)
        if state != self._state:
            raise RuntimeError(
                f"the runs in {self.directory} have changed since these"
                " results were read; lambo.load reads them as they now are"
            )


def unambiguous(labels: Mapping[str, str], stored: set[str]) -> dict[str, str]:
    """Return the labels by stored name. An earlier call's solver makes way."""
    shown = {x: labels[x.lower()] for x in stored if x.lower() in labels}
    for name in stored.intersection(shown.values()) - shown.keys():
        shown[name] = f"{name} (earlier)"
    return {name: label for name, label in shown.items() if label != name}
