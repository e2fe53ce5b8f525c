"""With default settings, "solved" and the ranking mean what they seem to."""

import numpy as np
import pandas as pd
import pytest
from scipy.optimize import rosen, rosen_der

import lambo

# Hock and Schittkowski's problems 10 and 15, whose starts are infeasible.
HS10 = lambo.Problem(
    "hs10", lambda x: x[0] - x[1], [-10, 10],
    cub=lambda x: [3 * x[0] ** 2 - 2 * x[0] * x[1] + x[1] ** 2 - 1],
)
HS15 = lambo.Problem(
    "hs15", rosen, [-2, 1], xu=[0.5, np.inf],
    cub=lambda x: [1 - x[0] * x[1], -x[0] - x[1] ** 2],
)


def bowl(**more):
    return lambo.Problem("bowl", lambda x: x @ x, [3, 4], **more)


def at(*x):
    return lambda fun, x0, xl, xu, aub, bub, aeq, beq, cub, ceq: list(x)


def nudge(fun, x0):
    steps = [s * e for e in np.eye(len(x0)) for s in (1e-6, -1e-6)]
    return min((x0 + step for step in steps), key=fun)


def solved(results):
    scores = results.scores
    tightest = scores[scores["tau"] == scores["tau"].min()]
    return set(tightest[tightest["solved"].eq(True)]["solver"])


def order(results):
    return list(results.ranking["solver"].unique())


def test_a_solver_that_hardly_moves_solves_nothing():
    results = lambo.benchmark(nudge, ["MW07", "MW13", "BDQRTIC"], size=7)
    assert solved(results) == set()
    sources = results.instances.set_index("problem")["known_from"]
    assert dict(sources) == {
        "BDQRTIC": "reference run", "MW07": "table", "MW13": "table",
    }
    assert order(results) == ["nudge"] and len(results.runs) == 3
    assert "f_best on 3 of 3 instances" in str(results)
    assert solved(lambo.load(results.directory, f_best="found")) == {"nudge"}


def test_a_known_minimum_is_added_without_a_new_run():
    solvers = {"a": lambda fun, x0: 0.9 * x0, "b": lambda fun, x0: 0.8 * x0}
    before = lambo.benchmark(solvers, bowl(), "out")
    assert solved(before) == {"b"}
    after = lambo.benchmark(solvers, bowl(f_best=0), "out")
    assert solved(after) == set()
    pd.testing.assert_frame_equal(after.runs, before.runs)
    assert solved(lambo.load("out")) == set()


def test_a_lone_solver_has_no_share_where_nothing_is_known():
    results = lambo.benchmark(nudge, bowl(), "out")
    assert results.ranking["solved"].isna().all()
    assert results.scores["solved"].isna().all()
    assert results.profiles.empty
    assert "no share solved" in str(results) and "%" not in str(results)
    assert "no share solved" in results._repr_html_()


def test_the_worst_feasible_point_does_not_solve():
    solvers = {"exact": at(0, 1), "worst": at(0, -1)}
    results = lambo.benchmark(solvers, HS10)
    assert solved(results) == {"exact"}
    merit = lambo.load(results.directory, feasibility="merit")
    assert solved(merit) == {"exact", "worst"}


@pytest.mark.parametrize("rule", ["tau", 1e-6])
def test_the_exact_answer_solves_beside_a_slightly_infeasible_one(rule):
    solvers = {
        "exact": at(0.5, 2), "outside": at(0.5, 2 - 1.8e-6),
        "poor": at(0.5, 2.01),
    }
    results = lambo.benchmark(solvers, HS15, feasibility=rule)
    assert solved(results) - {"outside"} == {"exact"}


@pytest.mark.parametrize("unit", [1e-8, 1, 1e4])
@pytest.mark.parametrize("least", [0, 1])
def test_a_start_with_almost_the_optimal_value_changes_no_verdict(unit, least):
    starts = [[0, 1], [1 - 5e-7, 0], [1, 1e-7]][:1 + 2 * least]
    problems = [
        lambo.Problem(
            f"P{k}", lambda x: unit * (x[0] + x[1] - 1 + least), x0,
            xl=[-np.inf, 0], cub=lambda x: [1 - x[0]],
        )
        for k, x0 in enumerate(starts)
    ]
    poor = at(9 if least else 1 + 9 / unit, 0)
    solvers = {"exact": at(1, 0), "outside": at(1 - 1e-9, 0), "poor": poor}
    scores = lambo.benchmark(solvers, problems).scores
    assert scores.query("solver == 'exact'")["solved"].all()
    # The start of P1 solves it already.
    others = scores[scores["problem"] != "P1"]
    assert not others.query("solver == 'poor'")["solved"].any()


def test_a_known_value_above_the_start_is_none():
    results = lambo.benchmark(nudge, bowl(f_best=26))
    assert results.scores["solved"].isna().all()


def test_replicates_and_forms_share_their_best_value():
    solvers = {
        "dice": lambda fun, x0: np.random.rand(2),
        "half": lambda fun, x0: x0 / 2,
    }
    forms = ["smooth", "noisy"]
    results = lambo.benchmark(solvers, bowl(), forms=forms, replicates=4)
    assert set(results.instances["f_best"]) == {results.runs["f_min"].min()}


def test_a_small_function_is_not_converged_at_its_start():
    small = lambo.Problem(
        "small", lambda x: 1e-9 * rosen(x), [-1.2, 1],
        gradient=lambda x: 1e-9 * rosen_der(x),
    )
    solvers = ["adaptive", "bobyqa", "scipy:method=BFGS"]
    assert solved(lambo.benchmark(solvers, small)) == set(solvers)


def test_runs_not_yet_made_are_no_failures():
    lambo.benchmark("s3", [f"MW{i:02}" for i in range(1, 13)], "out")
    results = lambo.benchmark("adaptive", ["MW01", "MW07", "MW09"], "out")
    assert order(results) == ["adaptive", "s3"]
    assert set(results.ranking["instances"]) == {3}
    assert "leaves out 9 instances" in str(results)
    assert "adaptive (9 runs)" in str(results)
    apart = lambo.benchmark("lbfgs", "MW13", "out")
    assert apart.ranking.empty and "There is no ranking" in str(apart)


def descent(every, waste):
    def solver(problem):
        x = problem.x0
        for k in range(60):
            if k % every == 0 and not problem.report(x):
                break
            for i in range(waste):
                problem.value(x + 1 + i)
            x = x - 0.25 * problem.gradient(x)

    return solver


def test_reporting_less_wins_nothing_unless_iterations_are_the_cost():
    solvers = {"plain": descent(1, 0), "wasteful": descent(10, 5)}
    results = lambo.benchmark(solvers, bowl(gradient=lambda x: 2 * x), "out")
    assert order(results) == ["plain", "wasteful"]
    assert order(lambo.load("out", cost="iterations")) == ["wasteful", "plain"]


def test_the_price_of_a_derivative_may_leave_no_winner():
    def newton(problem):
        x = problem.x0 - problem.gradient(problem.x0) / 2
        problem.gradient(x)

    def guess(fun, x0):
        return min((x0 * k / 5 for k in range(5, -1, -1)), key=fun)

    wide = lambo.Problem(
        "wide", lambda x: x @ x, np.ones(10), gradient=lambda x: 2 * x
    )
    results = lambo.benchmark([newton, guess], wide, "out")
    last = results.ranking.groupby("solver").last()
    assert dict(last["rank"]) == {"guess": 1, "newton": 1}
    assert dict(last["least_cost"]) == {"guess": 0, "newton": 1}
    assert dict(last["least_cost_at_n"]) == {"guess": 1, "newton": 0}
    assert "At 1 value it is newton, guess" in str(results)
    assert order(lambo.load("out", cost="values+n*gradients"))[0] == "guess"
    for version in (guess, newton):
        lambo.benchmark({"mine": version}, wide, "versions")
    change = str(lambo.compare("versions", solver="mine"))
    assert "With each derivative at n values, it is" in change


def test_the_returned_point_can_be_scored():
    def forgets(fun, x0):
        fun(0 * x0)
        return x0 / 2

    def late(fun, x0):
        for x in (0 * x0, x0, x0 / 3):
            fun(x)
        return 0 * x0

    assert solved(lambo.benchmark([forgets, late], bowl(), "out")) == {
        "forgets", "late",
    }
    returned = lambo.load("out", score_on="returned")
    assert solved(returned) == {"late"}
    assert set(returned.scores["calls"].dropna()) == {3}


def scored_in_pandas(traces, cost, tau):
    """Return each run's cost by the rules as the manual states them."""
    points = traces[np.isfinite(traces["f_true"])]
    costs = {}
    for problem, rows in points.groupby("problem"):
        start = rows[rows["iteration"] == 0].iloc[0]

        def gap(f):
            if start["violation"] == 0:
                return start["f_true"] - f
            return np.minimum(abs(start["f_true"] - f), np.maximum(1, abs(f)))

        near = rows[rows["violation"] <= 1e-6]
        charge = gap(near["f_true"]).clip(lower=0) * near["violation"] / 1e-6
        best = near["f_true"][(near["f_true"] + charge).idxmin()]
        low = rows["f_true"] <= best + tau * gap(best)
        met = rows[low & (rows["violation"] <= tau)]
        for solver, own in met.groupby("solver"):
            costs[problem, solver] = cost(own).min()
    return pd.Series(costs).unstack()


@pytest.mark.parametrize("name, cost", [
    ("values+3*gradients", lambda t: t.f_evals + 3 * t.g_evals),
    (
        "values+n*gradients+0.5*constraints",
        lambda t: t.f_evals + t.n * t.g_evals + t.c_evals / 2,
    ),
])
def test_pandas_agrees_on_a_constrained_grid(name, cost):
    problems = []
    for k, (centre, x0) in enumerate(np.random.RandomState(1).randn(8, 2, 4)):
        n = 2 + k % 3
        centre = 2 + centre[:n]
        problems.append(lambo.Problem(
            f"p{k}", lambda x, c=centre: sum((x - c) ** 4), k * x0[:n] / 4,
            gradient=lambda x, c=centre: 4 * (x - c) ** 3, xl=-1,
            cub=lambda x: [x @ x - 1], jcub=lambda x: [2 * x],
        ))
    solvers = "scipy:method=SLSQP|COBYLA|trust-constr"
    results = lambo.benchmark(solvers, problems, max_evaluations="30n")
    assert set(results.runs["violation_start"] > 0) == {True, False}
    again = lambo.load(results.directory, cost=name)
    for tau in (1e-1, 1e-3, 1e-6):
        costs = scored_in_pandas(results.traces, cost, tau)
        ratios = costs.div(costs.min(axis=1), axis=0)
        ranking = again.ranking.set_index(["tau", "solver"]).loc[tau]
        for solver, own in ratios.items():
            assert ranking["solved"][solver] == own.count() / 8
            assert ranking["least_cost"][solver] == (own == 1).sum() / 8
            wanted = "cost == @name and tau == @tau and solver == @solver"
            steps = again.profiles.query(wanted)
            assert len(steps) == len({1.0, *own.dropna()})
            for alpha, share in zip(steps["alpha"], steps["share"]):
                assert share == (own <= alpha).sum() / 8


def test_a_point_beyond_a_cusp_does_not_displace_a_known_value():
    """Hock and Schittkowski's problem 13 has no multipliers at its answer."""
    cusp = lambo.Problem(
        "hs13", lambda x: (x[0] - 2) ** 2 + x[1] ** 2, [0, 0], xl=0,
        cub=lambda x: [x[1] - (1 - x[0]) ** 3], f_best=1,
    )
    solvers = {"exact": at(1, 0), "beyond": at(1.0001, 0), "poor": at(0.9, 0)}
    assert solved(lambo.benchmark(solvers, cusp)) - {"beyond"} == {"exact"}


def test_a_lucky_draw_sets_no_best_value_for_another_form():
    solvers = {"exact": lambda fun, x0: 0 * x0, "lazy": lambda fun, x0: x0}
    results = lambo.benchmark(
        solvers, bowl(), forms=["smooth", "noisy"], replicates=8, score_on="f"
    )
    best = results.instances.groupby("form")["f_best"].min()
    assert best["noisy"] < best["smooth"] == 0
