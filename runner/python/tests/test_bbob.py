"""BBOB, targets and restarts, as Python gives them."""

from pathlib import Path

import matplotlib
import numpy as np

import lambo

matplotlib.use("agg")


def test_cma_es_reaches_the_final_target_on_every_instance():
    results = lambo.benchmark(
        ["cmaes"], ["bbob/f1", "bbob/f2", "bbob/f10"], size=5,
        max_evaluations="2000n",
    )
    final = results.ert[results.ert.target == 1e-8]
    assert list(final.problem) == ["BBOB/F1", "BBOB/F10", "BBOB/F2"]
    assert list(final.successes) == list(final.runs) == [15, 15, 15]
    assert "45 of 45 instances at τ = 2e0" in results.explain("cmaes", tau=2)


def test_a_solver_sees_the_box_and_not_the_optimum():
    problem = lambo.problem("bbob/f8:instance=3", size=4)
    assert list(problem.lower) == [-5] * 4 and list(problem.upper) == [5] * 4
    assert getattr(problem, "f_best", None) is None

    def plain(fun, x0):
        fun(x0 + 6)

    def boxed(fun, x0, bounds=None):
        fun(np.array(bounds)[:, 1] + 1)

    runs = lambo.benchmark([plain, boxed], "bbob/f8:instance=3", size=4).runs
    assert list(runs.f_min) == [problem.value(np.full(4, 6.0))] * 2


def test_restarts_take_a_gradient_method_out_of_each_local_minimum():
    wells = lambo.Problem(
        "wells", lambda x: float(x[0] ** 2 / 10 - np.cos(3 * x[0])), [4.0],
        gradient=lambda x: x / 5 + 3 * np.sin(3 * x), xl=-9, xu=9,
        f_best=-1,
    )

    def descent(problem):
        x = problem.x0
        while True:
            x = np.clip(x - 0.1 * problem.gradient(x), -9, 9)

    descent.takes = "bounds"
    once, again = (
        lambo.benchmark([descent], wells, restarts=on, max_calls=900).runs
        for on in [False, True]
    )
    assert once.status[0] == "converged" and once.f_final[0] > 0
    assert again.calls[0] == 900 and again.f_final[0] < -1 + 1e-9


def test_a_script_on_values_alone_runs_and_its_curve_begins_at_its_call():
    script = "def minimize(problem):\n    problem.value(problem.x0 + 4)\n"
    Path("mine.py").write_text(script)
    results = lambo.benchmark(
        ["mine"], "bbob/f8:instance=1", size=2, scripts="mine.py"
    )
    gap = results.runs.f_min[0] - results.instances.f_best[0]
    lines = results.plot("convergence").get_lines()
    curve = next(line for line in lines if line.get_label() == "mine")
    assert list(curve.get_xdata()) == [1] and list(curve.get_ydata()) == [gap]
