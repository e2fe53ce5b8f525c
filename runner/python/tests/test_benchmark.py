"""lambo's functions, on one Spark in this process."""

import importlib
import os
import signal
import threading
import time
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import lambo

SOLVERS = """
import numpy as np
TRIES = 3
def halving(fun, x0):
    for k in range(TRIES):
        fun(x0 / 2 ** k)
def random_search(fun, x0, radius=1e-9, seed=0):
    random = np.random.default_rng(seed)
    x, f = x0, fun(x0)
    for _ in range(60):
        y = x + radius * (abs(x) + 0.1) * random.normal(size=x.size)
        if (g := fun(y)) < f:
            x, f = y, g
    return x
"""


@pytest.fixture
def mine(write):
    write("mine.py", SOLVERS)
    return importlib.import_module("mine")


def notebook(source):
    namespace = {"__name__": "__main__"}
    exec(source, namespace)
    return namespace


def test_edits_are_run_and_nothing_else_is(mine, capsys):
    def values():
        results = lambo.benchmark([mine.halving, "lbfgs"], "MW07", "out")
        return results.runs["f_evals"][0], capsys.readouterr().err

    assert values()[0] == 3
    assert "2 done, 0 left" in values()[1]
    mine.TRIES = 4
    count, said = values()
    assert count == 4 and "1 done, 1 left" in said
    assert "version 2 of the solver halving (code changed)" in said
    Path("mine.py").write_text(SOLVERS.replace("TRIES = 3", "TRIES = 5"))
    count, said = values()
    assert count == 5 and "mine.py changed after the import" in said
    importlib.reload(mine)
    assert "2 done, 0 left" in values()[1]


def test_what_a_module_makes_at_import_follows_its_files(write, monkeypatch):
    """Each solver returns a point of the line f(x) = x, which shows it."""
    source = """
        import functools, json, pathlib, lambo
        DATA = json.loads(pathlib.Path(__file__).with_name("k").read_text())
        K = 10
        def of_data(fun, x0): return [DATA]
        def of_constant(fun, x0): return [K]
        def plain(fun, x0, k=0): return [k]
        bound = functools.partial(plain, k=20)
        line = lambo.Problem("line", lambda x: x[0], [100])
    """

    def least():
        solvers = [made.of_constant, made.of_data, made.bound]
        runs = lambo.benchmark(solvers, made.line, "out").runs
        return [*runs["f_min"], runs["f_start"][0]]

    monkeypatch.setattr("sys.dont_write_bytecode", False)
    write("k", "1")
    write("made.py", source.replace("K = 10", "K = 9"))
    made = importlib.import_module("made")
    write("made.py", source)
    assert least() == [10, 1, 20, 100]
    importlib.reload(made)
    assert least() == [10, 1, 20, 100]
    write("k", "2")
    assert least() == [10, 2, 20, 100]
    write("made.py", source.replace("20", "21").replace("100", "101"))
    made.K = 11
    assert least() == [11, 2, 21, 101]


def test_an_edit_of_one_problem_makes_only_its_runs_again(capsys):
    def bowl(name, centre):
        return lambo.Problem(name, lambda x: sum((x - centre) ** 2), [0, 0])

    old = lambo.benchmark("bobyqa", [bowl("a", 1), bowl("b", 2)], "out")
    new = lambo.benchmark("bobyqa", [bowl("a", 1), bowl("b", 3)], "out")
    assert "1 done, 1 left" in capsys.readouterr().err
    assert list(old.runs["f_start"]) == [2, 8]
    assert [x[0] for x in new.points["x"]] == pytest.approx([1, 3])
    with pytest.raises(RuntimeError, match="have changed"):
        old.traces


def test_tables_have_the_callers_names_and_the_stored_numbers(mine):
    name = "<b>Ours</b>: α"
    results = lambo.benchmark(
        {name: mine.halving, "L": "lbfgs: memory=3"},
        [lambo.problem("MW07"), "MW09"], "out", forms=["smooth", "noisy"],
    )
    stored = pd.read_parquet("out/runs").groupby("solver")["calls"].sum()
    asked = results.sql("SELECT solver, sum(calls) c FROM runs GROUP BY 1")
    assert dict(zip(asked["solver"], asked["c"])) == {
        name: 12, "L": stored["lbfgs:memory=3"],
    }
    for table in (results.ranking, results.scores, results.data_profiles):
        assert set(table["solver"]) <= {name, "L"} and len(table)
    page = results._repr_html_()
    assert "&lt;b&gt;Ours" in page and "<b>" not in page and "svg+xml" in page
    assert "50.0%" in repr(results)
    assert Path(results.report("paper", solvers="L", bare=True)).is_file()
    assert set(lambo.load("out").runs["solver"]) == set(stored.index)


def test_a_label_never_merges_two_solvers():
    lambo.benchmark("lbfgs", "MW07", "out")
    results = lambo.benchmark({"lbfgs": "lbfgs:memory=1"}, "MW07", "out")
    stored = lambo.load("out").runs.set_index("solver")["calls"]
    assert dict(results.runs.set_index("solver")["calls"]) == {
        "lbfgs": stored["lbfgs:memory=1"], "lbfgs (earlier)": stored["lbfgs"],
    }


def test_functions_from_a_cell_work_as_they_are():
    Path("scale.txt").write_text("7")
    cell = notebook("""
import functools, multiprocessing
from concurrent.futures import ProcessPoolExecutor
from numpy.random import rand
seen = []
def remembers(problem):
    seen.append(problem.value(problem.x0))
    return f"{len(seen)} {open('scale.txt').read()}"
def draws(fun, x0): return str(rand())
@functools.lru_cache
def cube(v): return v ** 3
def twice(v): return 2 * cube(v)
def spawns(fun, x0):
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return str(list(pool.map(twice, [2])))
class Object:
    def __call__(self, objective, point, word="no"): return word
""")
    solvers = {key: cell[key] for key in ("remembers", "draws", "spawns")}
    solvers["wrapped"] = lambda *args: str(args[1])
    solvers["object:word=Yes"] = cell["Object"]()
    flat = lambo.Problem("flat", sum, [1])
    runs = lambo.benchmark(solvers, flat, replicates=4).runs
    said = runs.groupby("solver")["message"].agg(set)
    assert said["remembers"] == {"1 7"}
    assert len(said["draws"]) == 4
    assert said["wrapped"] == {"[1.]"}
    assert said["spawns"] == {"[16]"}
    assert said["object:word=Yes"] == {"Yes"}


def test_errors_keep_their_tracebacks_and_cost_only_their_runs(mine, capsys):
    def value(x):
        return {}["missing"]

    broken = lambo.Problem("broken", value, [1, 2])
    runs = lambo.benchmark([mine.halving, "bobyqa"], [broken, "MW07"]).runs
    assert list(runs["status"] == "error") == [True, True, False, False]
    assert runs["message"][0].startswith("the problem BROKEN failed: KeyError")
    assert "in value\nKeyError: 'missing'" in runs["traceback"][1]
    assert "in value" in capsys.readouterr().err


@pytest.mark.parametrize("arguments, kind, cause", [
    (dict(solvers="lbfsg"), ValueError, "did you mean 'lbfgs'"),
    (dict(solvers={"lbfgs": lambda p: 0}), ValueError, "taken twice"),
    (dict(solvers=[lambda p: 0, lambda p: 1]), ValueError, "two functions"),
    (dict(solvers={"a": 3}), TypeError, "must be a function"),
    (dict(problems=lambo.Problem("mw07", sum, [1])), ValueError, "twice"),
    (dict(problems=[abs]), TypeError, "must be a name"),
    (dict(max_evals=3), TypeError, "max_evals"),
    (dict(env="NOT_SET_ANYWHERE"), ValueError, "NOT_SET_ANYWHERE is not"),
    (dict(spark="local"), TypeError, "SparkSession"),
])
def test_bad_input_is_refused_in_a_line(arguments, kind, cause):
    with pytest.raises(kind, match=cause) as refusal:
        lambo.benchmark(**{"solvers": "s6", "out": "out", **arguments})
    assert "\n" not in str(refusal.value) and not os.path.exists("out")


def test_an_interrupt_keeps_every_finished_run(capsys):
    """All runs but one finish, in the same tasks as the one that hangs."""

    def solver(problem):
        problem.value(problem.x0)
        Path(problem.name).touch()
        while problem.name == "MW20" and not os.path.exists("resume"):
            time.sleep(0.1)

    def interrupt():
        while not os.path.exists("MW20"):
            time.sleep(0.1)
        time.sleep(5)
        os.kill(os.getpid(), signal.SIGINT)

    threading.Thread(target=interrupt, daemon=True).start()
    with pytest.raises(KeyboardInterrupt):
        lambo.benchmark(solver, "more-wild", "out")
    assert "/53 runs" in capsys.readouterr().err
    finished = {file.name for file in Path().glob("MW*")} - {"MW20"}
    assert set(pd.read_parquet("out/runs")["problem"]) == finished
    Path("resume").touch()
    assert len(lambo.benchmark(solver, "more-wild", "out").runs) == 53
    assert f"{len(finished)} done" in capsys.readouterr().err


def test_a_problem_can_be_called_outside_a_run():
    p = lambo.problem("MW07")
    assert p.value(p.x0) == pytest.approx(24.2)
    assert p.gradient(p.x0) == pytest.approx([-215.6, -88])
    assert p.hessian_product(p.x0, [1, 0]) == pytest.approx([1330, 480])
    assert p.jacobian(p.x0) == pytest.approx(np.array([[24, 10], [-1, 0]]))
    noisy = lambo.problem("rosenbr", "noisy", size=7)
    assert noisy.n == 7 and noisy.value(noisy.x0) != noisy.value(noisy.x0)
    with pytest.raises(ValueError, match="did you mean"):
        lambo.problem("rosenbrok")


def test_tuning_finds_a_real_gain(mine):
    found = lambo.tune(mine.random_search, {"radius": [0.3, 99]}, "more-wild")
    assert found.choice == "random_search:radius=0.3"
    assert found.scores.loc["gain", "low"] > 0 and "gains" in repr(found)


def test_tuning_a_seed_finds_no_gain(mine):
    found = lambo.tune(
        {"ours:radius=0.3": mine.random_search}, {"seed": range(1, 12)},
        "more-wild", replicates=2, f_best="found",
    )
    score = found.scores["score"]
    assert score["in_sample"] > max(score["held_out"], score["default"])
    assert found.scores.loc["gain", "low"] <= 0 and "no gain" in repr(found)
    assert found.folds["score"].mean() == pytest.approx(score["held_out"])
    assert sorted(found.folds["problem"]) == sorted(
        set(found.results.runs["problem"])
    )
