"""A solver or a problem does under lambo what it does when called directly."""

import collections
import importlib
import inspect
import itertools
import math
import os
import random
import re
import warnings
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy import optimize, sparse
from scipy.stats import norm

import lambo


def box(**more):
    def value(x):
        return float(np.sum((x - [1, 2]) ** 2))

    return lambo.Problem("box", value, [0, 0], xl=-2, xu=3, **more)


def runs(solvers, problems, **settings):
    return lambo.benchmark(solvers, problems, **settings).runs


def counted(name, function):
    def call(x):
        with open("calls", "a") as log:
            print(name, file=log)
        return function(x)

    return call


def calls():
    return collections.Counter(Path("calls").read_text().split())


SHARED_STEP = """
    STEP = 1.0
    def shrink():
        global STEP
        STEP /= 2
    def make():
        def closure(fun, x0, xl, xu):
            shrink()
            return x0 + [STEP, 0]
        return closure
    read = lambda: STEP
    def plain(fun, x0, xl, xu):
        shrink()
        return x0 + [read(), 0]
    def make_class():
        class Local:
            def __call__(self, fun, x0, xl, xu):
                shrink()
                return x0 + [STEP, 0]
        return Local()
"""


@pytest.mark.parametrize("step, reached", [(1.0, 4.25), (2.0, 4.0)])
def test_closures_share_their_modules_variables(write, step, reached):
    write("steps.py", SHARED_STEP)
    module = importlib.import_module("steps")
    module.STEP = step
    solvers = {
        "closure": module.make(),
        "lambda": module.plain,
        "method": module.make_class(),
    }
    assert list(runs(solvers, box(), replicates=2).f_final) == [reached] * 6


def test_the_environment_and_modules_are_as_they_are_now(write, monkeypatch):
    write("mine.py", """
        import os
        STEP = 0
        def mine(fun, x0, xl, xu):
            return x0 + [float(os.environ.get("MY_STEP", 0)), STEP]
    """)
    module = importlib.import_module("mine")
    assert list(runs(module.mine, box(), out="out").f_final) == [5]
    monkeypatch.setenv("MY_STEP", "1")
    module.STEP = 1
    assert list(runs(module.mine, box(), out="out").f_final) == [1]


def test_a_constant_set_in_an_installed_package_is_sent(write, monkeypatch):
    write("site-packages/theirs.py", """
        STEP = 0.0
        def theirs(fun, x0, xl, xu): return x0 + STEP
    """)
    monkeypatch.syspath_prepend(Path("site-packages").absolute())
    monkeypatch.setenv("PYTHONPATH", os.path.abspath("site-packages"))
    module = importlib.import_module("theirs")
    module.STEP = 1.0
    assert list(runs(module.theirs, box()).f_final) == [1]


def test_jax_and_numpy_have_the_callers_settings(python):
    said = python("""
        import jax, lambo, numpy as np
        import jax.numpy as jnp
        f = lambda x: 1 + jnp.sum((x - jnp.array([1e4 + 0.1, -3])) ** 2)
        lifted = lambo.Problem("lifted", lambda x: 1e9 + f(x), [0, 0],
                               gradient=jax.grad(f))
        for wide in (False, True):
            jax.config.update("jax_enable_x64", wide)
            runs = lambo.benchmark("scipy:method=bfgs", lifted, "out").runs
            print("above", round(runs.f_min[0] - 1e9, 3))
        np.seterr(divide="raise")
        runs = lambo.benchmark(lambda fun, x0: x0 / 0, "MW07").runs
        print(runs.message[0])
    """)
    assert re.findall("above (.*)", said) == ["0.0", "1.0"]
    assert "settings of jax changed" in said and "FloatingPointError" in said


def test_a_value_that_differs_in_the_runs_is_refused(monkeypatch):
    monkeypatch.setattr(math, "tau", 6.0)
    odd = lambo.Problem("odd", lambda x: x[0] ** 2 + math.tau, [0])
    with pytest.raises(ValueError, match="ODD gives 6.0 here, and 6.28.*sent"):
        lambo.benchmark("bobyqa", odd, "out")
    assert not os.path.exists("out")


def test_every_generator_follows_the_runs_seed():
    new, old = np.random.default_rng(0), np.random.RandomState(0)
    plain, frozen = random.Random(), norm()
    frozen.random_state, seeds = 3, np.random.SeedSequence(7)
    draws = {
        "new": new.random, "old": old.rand, "plain": plain.random,
        "norm": norm.rvs, "frozen": frozen.rvs,
        "spawned": lambda: new.spawn(1)[0].random(),
        "sequence": lambda: seeds.spawn(1)[0].generate_state(1),
        "inside": lambda: np.random.default_rng().random(),
        "within": lambda: random.Random().random(),
    }
    solvers = {
        name: lambda fun, x0, *, _draw=draw: str(_draw())
        for name, draw in draws.items()
    }
    first = runs(solvers, "MW07", replicates=3)
    assert set(first.status) == {"stalled"}
    assert set(first.groupby("solver").message.nunique()) == {3}
    new.random(), old.rand(), plain.random()
    assert list(runs(solvers, "MW07", replicates=3).message) == [
        *first.message
    ]


@pytest.mark.parametrize("more", ["", "TICKS = itertools.count()"])
def test_every_run_starts_from_the_same_state(write, more):
    write("stateful.py", f"""
        import functools, itertools, os, types, numpy as np
        COUNT, SEEN, WORK, BAG = 0, [], np.zeros(2), types.SimpleNamespace(k=0)
        TICKS = None
        {more}
        class Memory:
            uses = 0
        @functools.lru_cache
        def cached(): return []
        def tick(default=[]):
            global COUNT
            import late
            COUNT += 1; WORK[0] += 1; BAG.k += 1; Memory.uses += 1; late.N += 1
            for each in (SEEN, default, cached()): each.append(0)
            os.environ["TICKS"] = os.environ.get("TICKS", "") + "x"
            return {{
                COUNT, len(SEEN), int(WORK[0]), BAG.k, Memory.uses, late.N,
                len(default), len(cached()), len(os.environ["TICKS"]),
                1 + next(TICKS) if TICKS else 1,
            }}
        def solver(fun, x0): return str(tick())
    """)
    write("late.py", "N = 0")
    found = runs(importlib.import_module("stateful").solver, "more-wild")
    assert list(found.message) == ["{1}"] * 53


def test_problems_that_share_a_module_do_not_affect_each_other(write, capsys):
    write("shared.py", """
        import lambo
        FIRST = {}
        def make(k):
            return lambo.Problem(
                f"p{k}", lambda x: x[0] ** 2 + FIRST.setdefault("k", k), [0])
    """)
    module = importlib.import_module("shared")
    problems = [module.make(k) for k in range(8)]
    for left in (8, 0):
        assert list(runs("bobyqa", problems, out="out").f_start) == [*range(8)]
        assert f"{left} left" in capsys.readouterr().err
    assert module.FIRST == {}


def test_a_cluster_gets_only_the_named_variables(python):
    said = python("""
        import lambo, os
        from pyspark.sql import SparkSession
        spark = SparkSession.builder.master("local-cluster[1,2,1024]").config(
            "spark.ui.enabled", "false").getOrCreate()
        os.environ.update(MY_STEP="0.25", MY_SECRET="hunter22")
        def mine(fun, x0):
            seen = "hunter22" in str(dict(os.environ))
            return f"step {os.environ.get('MY_STEP')}, secret {seen}"
        bowl = lambo.Problem("bowl", lambda x: x @ x, [1])
        for env in (None, "MY_STEP"):
            results = lambo.benchmark(mine, bowl, "out", spark=spark, env=env)
            print(results.runs.status[0], results.runs.message[0])
    """)
    assert re.search("error .*variable MY_STEP, which was held back", said)
    assert "stalled step 0.25, secret False" in said


def test_f_may_exist_only_where_it_is_feasible():
    def value(x):
        return (x[0] - 1) ** 2 + (x[1] - 1) ** 2 - math.log(1 - x @ x)

    def inside(x):
        return [x @ x - 0.9]

    def evolve(fun, x0, xl, xu, aub, bub, aeq, beq, cub, ceq):
        return optimize.differential_evolution(
            fun, list(zip(xl, xu)), maxiter=25, polish=False, rng=1,
            constraints=optimize.NonlinearConstraint(cub, -np.inf, 0),
        )

    alone = evolve(value, None, [-2, -2], [2, 2], *[None] * 4, inside, None)
    results = lambo.benchmark({"evolve": evolve}, [
        lambo.Problem(name, value, x0, xl=-2, xu=2, cub=inside,
                      gradient=lambda x: 1 // 0, jcub=lambda x: 1 // 0,
                      f_best=alone.fun)
        for name, x0 in [("in", [0, 0]), ("out", [2, 2])]
    ])
    found = results.runs
    assert list(found.f_min) == [alone.fun] * 2
    assert set(found.status) == {"stalled"} and found.grad_norm.isna().all()
    assert list(found.f_start.isna()) == [False, True]
    assert list(results.ranking["solved"].unique()) == [1]


@pytest.mark.parametrize("solver", [
    "scipy:method=nelder-mead", "scipy:method=bfgs", "lbfgs",
    "scipy:method=least_squares", "scipy:method=slsqp", "differences",
])
def test_lambo_makes_few_calls_of_its_own(solver):
    def differences(fun, x0, xl, xu, aub, bub, aeq, beq, cub, ceq):
        rows = {"type": "ineq", "fun": counted("asked", lambda x: -cub(x))}
        return optimize.minimize(fun, x0, method="slsqp", constraints=rows)

    given = {
        "value": optimize.rosen, "gradient": optimize.rosen_der,
        "residuals": lambda x: [10 * (x[1] - x[0] ** 2), 1 - x[0]],
        "jacobian": lambda x: [[-20 * x[0], 10], [-1, 0]],
    }
    if solver.endswith(("slsqp", "differences")):
        given.update(cub=lambda x: [x @ x - 1.5], jcub=lambda x: [2 * x])
    logged = {key: counted(key, each) for key, each in given.items()}
    run = runs(
        differences if solver == "differences" else solver,
        lambo.Problem("valley", x0=[-1.2, 1], **logged),
    ).iloc[0]
    asked = dict(
        value=run.f_evals, gradient=run.g_evals, residuals=run.r_evals,
        jacobian=run.j_evals, cub=run.c_evals, jcub=run.cj_evals,
    )
    assert run.calls > 40 and run.f_min < 0.01
    assert run.status == "converged" or not run.g_evals + run.j_evals
    made = dict(calls())
    # A solver that repeats a call of the constraints gets a new answer, free.
    asked["cub"] = made.get("asked", asked["cub"])
    # That includes the checks before the run.
    extra = {key: made[key] - asked[key] for key in asked if key in made}
    assert max(extra.values()) <= 9, extra
    assert calls()["gradient"] - run.g_evals <= 2


def test_a_solver_that_ignores_the_constraints_is_told_so():
    def blind(fun, x0, xl, xu, aub, bub, aeq, beq, cub, ceq):
        for k in range(51):
            fun([k / 50, 0])

    run = runs(blind, box(cub=counted("cub", lambda x: [x[1] - 1]))).iloc[0]
    assert run.f_min == 4 and calls()["cub"] <= 9
    assert "only its last 3 points are scored" in run.message


def test_noise_of_a_problems_own_is_scored_by_the_true_value():
    def noisy(x):
        return float(x @ x + np.random.default_rng().normal())

    solvers = {
        "lucky": lambda fun, x0: min([x0 / 2] * 200, key=fun),
        "exact": lambda fun, x0: 0 * x0,
    }
    with pytest.raises(ValueError, match="ROUGH gives two values"):
        runs(solvers, lambo.Problem("rough", noisy, [1, 1]))
    told = lambo.Problem("rough", noisy, [1, 1], true_value=lambda x: x @ x)
    results = lambo.benchmark(solvers, told, tolerances=1e-3, replicates=2)
    assert list(results.runs.f_min) == [0, 0, 0.5, 0.5]
    assert list(results.ranking["solver"])[0] == "exact"
    seen = lambo.benchmark(
        solvers, lambo.Problem("rough", noisy, [3, 3]), score_on="f"
    )
    assert set(seen.runs.status) == {"stalled"}
    assert seen.traces.f_true.isna().all() and seen.scores.calls.notna().any()


def test_noise_away_from_the_start_scores_nothing():
    late = lambo.Problem("late", lambda x: x[0] * random.random(), [0])
    run = runs(lambda fun, x0: min([x0 - 1] * 9, key=fun), late).iloc[0]
    assert run.status == "error" and "LATE gives two values" in run.message
    assert math.isnan(run.f_min)


def test_a_rare_lucky_draw_scores_nothing():
    rare = lambo.Problem(
        "rare", lambda x: (x @ x + 1) * (random.random() > 0.02), [1], f_best=1
    )
    solvers = {
        "lucky": lambda fun, x0: min((x0 + k for k in range(500)), key=fun),
        "exact": lambda fun, x0: 0 * x0,
    }
    results = lambo.benchmark(solvers, rare, tolerances=0.1, replicates=4)
    assert set(results.runs.query("solver == 'lucky'").status) == {"error"}
    assert list(results.ranking.solver) == ["exact", "lucky"]
    assert results.ranking.solved[0] > results.ranking.solved[1] == 0


def test_noisy_constraints_are_refused():
    with pytest.raises(ValueError, match="constraints of the problem BOX"):
        runs("scipy:method=cobyla", box(cub=lambda x: [random.random()]))


def test_the_check_leaves_the_callers_table_alone(capsys):
    table = pd.DataFrame({"p": [5.0, 6.0]})

    def value(x):
        table["p"] = x
        return float((table["p"] ** 2).sum())

    for left in (1, 0):
        runs("bobyqa", lambo.Problem("table", value, [1, 2]), out="out")
        assert f"{left} left" in capsys.readouterr().err
    assert list(table["p"]) == [5, 6]


def test_a_start_without_a_finite_value_stops_no_solver():
    pole = lambo.Problem(
        "pole", lambda x: x[0] + 1 / x[0] if x[0] else np.inf, [0],
        xl=0, xu=3, f_best=2,
    )
    solvers = {
        "global": lambda fun, x0, bounds: optimize.differential_evolution(
            fun, bounds, x0=x0
        ),
        "poor": lambda fun, x0, bounds: [3],
    }
    ranking = lambo.benchmark(solvers, pole, tolerances=1e-3).ranking
    assert list(ranking.solver) == ["global", "poor"]
    assert list(ranking.solved) == [1, 0]


def test_a_warning_that_the_caller_makes_an_error_is_one():
    def solver(fun, x0):
        try:
            return str(np.log(-1.0))
        except RuntimeWarning:
            return "caught"

    with warnings.catch_warnings():
        warnings.simplefilter("error", RuntimeWarning)
        assert list(runs(solver, "MW07", out="out").message) == ["caught"]
    assert list(runs(solver, "MW07", out="out").message) == ["nan"]


def test_a_masked_value_is_nan():
    log = lambo.Problem("log", lambda x: np.ma.log(x).sum() + 9, [1])
    found = runs(lambda fun, x0: str(fun(-x0)), log)
    assert list(found.message) == ["nan"] and list(found.f_min) == [9]


def test_a_fixed_variable_is_taken_out_and_put_back():
    pinned = lambo.Problem(
        "pinned", x0=[0, 9, 0], residuals=lambda x: x - [1, 2, 3],
        jacobian=lambda x: np.eye(3), xl=[-np.inf, 0, -np.inf],
        xu=[np.inf, 0, np.inf],
    )
    solvers = ["bobyqa", "prima:method=BOBYQA", "cmaes", "s6"]
    results = lambo.benchmark(
        [*solvers, "scipy:method=least_squares"], pinned,
        forms=["smooth", "rotated"], max_evaluations=400,
    )
    assert list(results.runs.f_min.round(3)) == [4] * 10
    for x in results.points.query("form == 'smooth'").x:
        assert x == pytest.approx([1, 0, 3], abs=0.01)


def test_a_solver_that_needs_a_box_is_left_out_without_one():
    found = runs(optimize.direct, [box(), "MW07"], max_evaluations=400)
    assert list(found.problem) == ["BOX"] and found.f_min[0] < 0.05


def test_a_population_ends_exactly_at_the_budget():
    def evolve(fun, bounds):
        assert fun.budget == 100
        return optimize.differential_evolution(
            lambda points: fun.batch(points.T), bounds, updating="deferred",
            vectorized=True,
        )

    run = runs(evolve, box(), max_evaluations="50n").iloc[0]
    assert (run.status, run.f_evals) == ("max_evaluations", 100)


def test_peers_keep_their_strength():
    ellipse = lambo.Problem(
        "ellipse", lambda x: x[0] + 2 * x[1], [3, 3],
        cub=lambda x: [x[0] ** 2 + 4 * x[1] ** 2 - 2],
    )
    corner = lambo.Problem(
        "corner", lambda x: sum((x - 3) ** 2), [4, 4], aub=[[1, 1]], bub=[2]
    )
    brown = lambo.Problem("brown", x0=[1, 1], residuals=lambda x: [
        x[0] - 1e6, x[1] - 2e-6, x[0] * x[1] - 2
    ])
    found = runs("scipy:method=COBYQA", ellipse, max_evaluations=60)
    assert found.f_min[0] == pytest.approx(-2, abs=1e-3)
    assert runs("prima:method=LINCOA", corner).f_min[0] == pytest.approx(8)
    assert runs("cmaes", brown).f_min[0] < 1


def test_linear_rows_cost_no_solver_anything():
    solvers = ["scipy:method=slsqp|trust-constr|cobyqa", "ipopt"]
    plane = box(gradient=lambda x: 2 * (x - [1, 2]), aub=[[1, 1]], bub=[1])
    found = runs(solvers, plane)
    assert list(found.f_min) == pytest.approx([2] * 4, abs=1e-5)
    assert not found.c_evals.any() and not found.cj_evals.any()


def test_a_sparse_matrix_stays_sparse():
    def solver(fun, x0, xl, xu, aub, bub, aeq, beq):
        return f"{aeq.nnz} {aeq.shape} {abs(aeq @ (x0 + 2) - beq).max()}"

    n = 100_000
    long = lambo.Problem(
        "long", np.sum, np.zeros(n), aeq=sparse.eye(n), beq=np.full(n, 2)
    )
    assert list(runs(solver, long).message) == [f"{n} ({n}, {n}) 0.0"]


def test_a_size_refusal_names_the_problem():
    data = np.zeros(9_000_000)
    heavy = lambo.Problem("heavy", lambda x: data[0], [0])
    with pytest.raises(ValueError, match="64 MB .* the problem heavy"):
        runs("bobyqa", [box(), heavy])


def test_problems_may_have_names_in_a_dict():
    found = runs("bobyqa", {"mine": box(), "my other": box(), "mw07": "MW07"})
    assert list(found.problem) == ["MINE", "MW07", "MY OTHER"]
    with pytest.raises(ValueError, match="'ROSENBR' is taken twice"):
        runs("bobyqa", {"rosenbr": box()})


@pytest.mark.parametrize("function", [lambo.benchmark, lambo.tune])
def test_every_setting_is_a_named_argument(function):
    from lambo._api import jvm

    settings = jvm.java().io.lambo.runner.grid.settings.Setting.values()
    keys = {each.key().replace("-", "_") for each in settings}
    # The first argument gives the solvers and their names.
    keys -= {"solvers", "rename"}
    parameters = inspect.signature(function).parameters
    assert not list(itertools.filterfalse(parameters.__contains__, keys))
