"""Names, explanations and figures, as Python gives them."""

import re
from pathlib import Path

import matplotlib
import numpy as np
import pandas as pd
import pytest

import lambo

matplotlib.use("agg")
PROBLEMS = ["MW07", "MW09", "MW11", "MW13", "MW15"]


def searching(steps):
    def search(fun, x0):
        best, low = x0, fun(x0)
        for k in range(steps):
            x = best + np.random.normal(size=len(x0)) * 0.97 ** k
            value = fun(x)
            if value < low:
                best, low = x, value
        return best

    return search


def test_names_stay_as_they_are_given():
    functions = ["日本語", "Müller", "Ours (m=5, fast)", "a/b"]
    solvers = {name: searching(20) for name in functions}
    results = lambo.benchmark(
        {**solvers, "Théirs": "lbfgs"},
        {"Größe 1": lambo.Problem("p", lambda x: x @ x, [1.0], f_best=0)},
        "out", highlight="Ours (m=5, fast)",
    )
    assert set(pd.read_parquet("out/runs").solver) == {*functions}
    assert set(lambo.load("out").runs.solver) == {*functions}
    assert set(results.problems.problem) == {"GRÖSSE 1"}

    results = lambo.benchmark({**solvers, "Théirs": "lbfgs"}, "MW07", "two")
    everyone = {*functions, "Théirs"}
    assert set(results.ranking.solver) == everyone
    for file in ["ranking", "figures/all/performance-calls-1e-3"]:
        assert set(pd.read_csv(f"two/report/{file}.csv").solver) == everyone
    assert results.explain("Théirs").startswith("Théirs solved 1 of 1")


def test_another_spelling_of_a_stored_name_is_the_same_solver():
    solver = searching(20)
    first = lambo.benchmark({"my-solver": solver}, "MW07", "out")
    again = lambo.benchmark({"My Solver": solver}, "MW07", "out")
    assert list(again.runs.solver) == ["My Solver"]
    assert list(again.runs.seconds) == list(first.runs.seconds)
    assert set(pd.read_csv("out/report/ranking.csv").solver) == {"My Solver"}


def test_two_copies_of_a_random_solver_show_no_pattern():
    def copy(fun, x0):
        np.random.normal()
        return searching(300)(fun, x0)

    results = lambo.benchmark({"a": searching(300), "b": copy}, "more-wild")
    for solver in "ab":
        text = results.explain(solver, tau=1e-2)
        assert "at τ = 1e-2" in text and "no pattern" in text
        assert not re.search("fails on", text)


def test_plots_have_the_numbers_of_the_report():
    results = lambo.benchmark(
        {"_ours $1": searching(200), "L": "lbfgs"}, PROBLEMS, "out",
        replicates=2, convergence="MW09",
    )
    for kind, file, x, y in [
        ("performance", "all/performance-calls-1e-1", "alpha", "share"),
        ("data", "all/data-1e-1", "kappa", "share"),
        ("convergence", "convergence/mw09-3-smooth-0-calls", "calls", "gap"),
    ]:
        problem = "mw09" if kind == "convergence" else None
        ax = results.plot(kind, tau=0.1, problem=problem)
        lines = {line.get_label(): line for line in ax.get_lines()}
        stored = pd.read_csv(
            f"out/report/figures/{file}.csv", float_precision="round_trip"
        )
        for solver, rows in stored.groupby("solver"):
            line = lines[solver.replace("$", r"\$")]
            shown = rows[rows[y] > 1e-12]
            assert len(shown) and set(zip(shown[x], shown[y])) <= set(
                zip(line.get_xdata(), line.get_ydata())
            )
        assert len(ax.get_legend().get_texts()) == 2
        ax.figure.savefig("figure.pdf")
        assert Path("figure.pdf").stat().st_size
    assert results.plot("data", 0.03, ax, cost="points", solvers="L") is ax
    assert "τ = 3e-2" in ax.get_title() and "points" in ax.get_xlabel()
    with pytest.raises(ValueError, match="not 'pie'"):
        results.plot("pie")


def test_a_solver_keeps_its_colour_where_others_are_left_out():
    bounded = lambo.Problem(
        "b", lambda x: x @ x, [2.0, 2.0], xl=1, xu=3, f_best=2
    )

    def within(fun, x0, bounds):
        fun(x0 / 2)

    results = lambo.benchmark(
        {"a": searching(20), "z": within}, [bounded, "MW07"]
    )
    colours = [
        {line.get_label(): line.get_color() for line in ax.get_lines()}["z"]
        for ax in [results.plot(), results.plot("convergence", problem="b")]
    ]
    assert colours[0] == colours[1]
